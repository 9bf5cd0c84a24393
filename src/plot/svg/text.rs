//! Text, and labels placed where they cover least. All text is escaped here.

use super::{Line, Svg};
use crate::plot::geometry::{Point, Rect, offset};
use crate::words::escape;

#[derive(Clone, Copy, PartialEq)]
pub enum Anchor {
    Start,
    Middle,
    End,
}

impl Anchor {
    /// The left edge of something `width` wide that is anchored at `x`.
    pub fn left_edge(self, x: f64, width: f64) -> f64 {
        match self {
            Anchor::Start => x,
            Anchor::Middle => x - width / 2.0,
            Anchor::End => x - width,
        }
    }

    fn attribute(self) -> &'static str {
        match self {
            Anchor::Start => "",
            Anchor::Middle => " text-anchor=\"middle\"",
            Anchor::End => " text-anchor=\"end\"",
        }
    }
}

/// Where a label may go, as seen from the point that it names.
#[derive(Clone, Copy, PartialEq)]
pub enum Side {
    Above,
    Below,
    Left,
    Right,
    AboveRight,
    AboveLeft,
    BelowRight,
    BelowLeft,
}

pub const AROUND: &[Side] = &[
    Side::AboveRight,
    Side::AboveLeft,
    Side::BelowRight,
    Side::BelowLeft,
    Side::Above,
    Side::Below,
    Side::Right,
    Side::Left,
];

/// The given sides, and then any other.
pub fn preferring(sides: &[Side]) -> Vec<Side> {
    [sides, AROUND].concat()
}

impl Side {
    /// Where the text is anchored, and how, to stand `gap` away from `spot`.
    fn beside(self, spot: Point, gap: f64) -> (Point, Anchor) {
        let upright = gap + HALF_HEIGHT;
        let slant = gap * 0.7;
        let (right, down, anchor) = match self {
            Side::Above => (0.0, -upright, Anchor::Middle),
            Side::Below => (0.0, upright, Anchor::Middle),
            Side::Left => (-gap, 0.0, Anchor::End),
            Side::Right => (gap, 0.0, Anchor::Start),
            Side::AboveRight => (slant, -slant - HALF_HEIGHT, Anchor::Start),
            Side::AboveLeft => (-slant, -slant - HALF_HEIGHT, Anchor::End),
            Side::BelowRight => (slant, slant + HALF_HEIGHT, Anchor::Start),
            Side::BelowLeft => (-slant, slant + HALF_HEIGHT, Anchor::End),
        };
        (offset(spot, right, down), anchor)
    }
}

/// What it costs a label to cross a line.
const CROSSING_COST: f64 = 60.0;
/// Half the height of a line of text.
const HALF_HEIGHT: f64 = 7.0;
/// How far the baseline of text is below its middle.
const BASELINE: f64 = 4.3;

/// A generous guess at the width of text, in the widest of the system fonts.
pub fn text_width(text: &str, class: &str) -> f64 {
    const NARROW: &str = " .,:;'|()ijlt/\u{a0}\u{202f}";
    let font_size = if class.contains("small") { 11.5 } else { 13.0 };
    let weight = if class.contains("strong") { 1.1 } else { 1.0 };
    let letter_width = |letter| match letter {
        '_' if class.contains("maths") => 0.0,
        'm' | 'W' | '%' => 0.97,
        'M' | 'w' | '=' | '×' | '−' => 0.84,
        'D' | 'G' | 'H' | 'N' | 'O' | 'Q' => 0.78,
        '¹' | '²' | '³' | '⁰'..='⁹' => 0.41,
        _ if NARROW.contains(letter) => 0.36,
        _ => 0.64,
    };
    let ems: f64 = text.chars().map(letter_width).sum();
    ems * (font_size * weight)
}

/// Escaped, with what follows each "_" lowered as far as the end of its word.
fn with_subscripts(text: &str) -> String {
    let mut pieces = text.split('_');
    let mut markup = escape(pieces.next().unwrap_or_default());
    for piece in pieces {
        let end = piece.find(|letter: char| !letter.is_alphanumeric());
        let (low, rest) = piece.split_at(end.unwrap_or(piece.len()));
        markup.extend([
            "<tspan dy=\"2\" font-size=\"80%\">",
            &escape(low),
            "</tspan>",
        ]);
        markup.extend(["<tspan dy=\"-2\">", &escape(rest), "</tspan>"]);
    }
    markup
}

fn text_box((x, y): Point, anchor: Anchor, width: f64) -> Rect {
    let left = anchor.left_edge(x, width);
    Rect::new(
        (left - 1.0, y - HALF_HEIGHT),
        (left + width + 1.0, y + HALF_HEIGHT),
    )
}

/// One place where a label could go.
struct Placement {
    at: Point,
    anchor: Anchor,
    /// The area that lies over other things or outside the room for labels.
    covered: f64,
    cost: f64,
}

impl Svg {
    /// Text whose middle is at the height of `at`. In the class `maths`, "_" starts a subscript.
    pub fn text(&mut self, class: &str, at: Point, anchor: Anchor, text: &str) {
        self.open("text", class);
        self.write_attribute("x", at.0);
        self.write_attribute("y", at.1 + BASELINE);
        let markup = if class.contains("maths") {
            with_subscripts(text)
        } else {
            escape(text)
        };
        self.body
            .extend([anchor.attribute(), ">", &markup, "</text>"]);
        self.obstacles
            .boxes
            .push(text_box(at, anchor, text_width(text, class)));
    }

    /// As `text`, unless it would cover other text or leave the picture.
    pub fn text_if_clear(&mut self, class: &str, at: Point, anchor: Anchor, text: &str) -> bool {
        let area = text_box(at, anchor, text_width(text, class));
        let inside = area.left >= -2.0 && area.right <= self.size.0 + 2.0;
        let clear = inside
            && self
                .obstacles
                .boxes
                .iter()
                .all(|taken| taken.overlap(area) < 4.0);
        if clear {
            self.text(class, at, anchor, text);
        }
        clear
    }

    /// Text centred on `at` and turned clockwise by `degrees`.
    pub fn turned_text(&mut self, class: &str, at: Point, degrees: f64, text: &str) {
        self.open("text", class);
        self.write_attribute("y", BASELINE);
        self.body.push_str(Anchor::Middle.attribute());
        self.body.push_str(" transform=\"translate(");
        self.write_point(at);
        self.body.push_str(") rotate(");
        self.write_number(degrees);
        self.body.extend([")\">", &escape(text), "</text>"]);
        if degrees.abs() == 90.0 {
            let half_length = text_width(text, class) / 2.0;
            self.obstacles
                .boxes
                .push(Rect::around(at, HALF_HEIGHT, half_length));
        }
    }

    /// How many lines pass through an area, up to a few.
    pub(super) fn crossings(&self, area: Rect) -> usize {
        let crosses = |(a, b): &&(Point, Point)| area.clip(*a, *b).is_some();
        self.obstacles.lines.iter().filter(crosses).take(3).count()
    }

    /// Slides text sideways into the room for labels, and weighs what it hides there.
    fn placement(&self, wanted: Point, anchor: Anchor, width: f64) -> Placement {
        let area = text_box(wanted, anchor, width);
        let shift = (self.room.left - area.left).max(0.0) + (self.room.right - area.right).min(0.0);
        let at = offset(wanted, shift, 0.0);
        let area = text_box(at, anchor, width);
        let hidden: f64 = self
            .obstacles
            .boxes
            .iter()
            .map(|taken| taken.overlap(area))
            .sum();
        let covered = hidden + area.area() - area.overlap(self.room);
        let cost = covered * 4.0 + self.crossings(area) as f64 * CROSSING_COST + shift.abs();
        Placement {
            at,
            anchor,
            covered,
            cost,
        }
    }

    /// Puts a label beside one of `spots`, on the side that covers least. Earlier spots and sides
    /// are preferred. With nowhere clear of other text it is left out.
    pub fn label(&mut self, class: &str, spots: &[Point], sides: &[Side], gap: f64, text: &str) {
        if let Some(best) = self.best_placement(spots, sides, gap, text_width(text, class))
            && best.covered < 30.0
        {
            self.text(class, best.at, best.anchor, text);
        }
    }

    /// As `label`, for words that must appear: with no clear place they become a note.
    pub fn insist(&mut self, class: &str, spots: &[Point], sides: &[Side], gap: f64, text: &str) {
        match self.best_placement(spots, sides, gap, text_width(text, class)) {
            Some(best) if best.covered < 1.0 && best.cost < 2.0 * CROSSING_COST => {
                self.text(class, best.at, best.anchor, text)
            }
            Some(_) => self.note(spots[0], sides[0], gap, &[Line::new(class, text)]),
            None => {}
        }
    }

    fn best_placement(
        &self,
        spots: &[Point],
        sides: &[Side],
        gap: f64,
        width: f64,
    ) -> Option<Placement> {
        let choices = spots
            .iter()
            .flat_map(|spot| sides.iter().map(|side| side.beside(*spot, gap)));
        let mut best: Option<Placement> = None;
        for (rank, (at, anchor)) in choices.enumerate() {
            let mut placement = self.placement(at, anchor, width);
            let is_clear = placement.cost <= 0.01;
            placement.cost += rank as f64;
            if best.as_ref().is_none_or(|best| placement.cost < best.cost) {
                best = Some(placement);
            }
            if is_clear {
                break;
            }
        }
        best
    }

    /// A card of readings beside a point, kept inside the picture.
    pub fn card(&mut self, (x, y): Point, lines: &[String]) {
        let widths = lines.iter().map(|line| text_width(line, ""));
        let width = widths.fold(0.0, f64::max) + 16.0;
        let height = 18.0 * lines.len() as f64 + 10.0;
        let left = if x + 14.0 + width < self.size.0 {
            x + 14.0
        } else {
            (x - 14.0 - width).max(1.0)
        };
        let top = if y > height + 14.0 {
            y - height - 12.0
        } else {
            y + 14.0
        };
        let top = top.min(self.size.1 - height - 1.0);
        self.rect("card", Rect::new((left, top), (left + width, top + height)));
        for (row, line) in lines.iter().enumerate() {
            let at = (left + 8.0, top + 14.0 + 18.0 * row as f64);
            self.text("bare", at, Anchor::Start, line);
        }
    }
}
