//! Derives whichever input is unknown, from a problem that is declared forward.
//!
//! A kind declares its inputs, what follows from them, and the equation that must balance, always in the
//! same way. The derivation orders the lines so that nothing is used before it is found. It rearranges
//! a relation that has one unknown left, puts relations into one another where that leaves one, and
//! otherwise iterates: on a quantity that has a first guess, or failing that on the unknown itself.
//!
//! Values come in as SI, and the equations are worked in the coherent units of the reader's system.
//! Where symbols of several parts differ only in a number, as `V_1` and `V_2` do, many go in a table.

mod iteration;
mod plan;
mod system;
mod trials;
mod writer;

use super::algebra::isolate;
use super::expr::{Expr, parse};
use super::{Question, Sheet};
use crate::math::order::Order;
use crate::units::print::plain;
use crate::units::{Dim, System};
use iteration::{Repetition, TrialAndError};
use plan::{Line, Progress, from_a_balance, plan};
use std::rc::Rc;
use system::{Equations, Form, Heading, Id, Relation, Role};
use writer::{Pass, Writer};

pub struct Derivation {
    equations: Equations,
    question: Question,
    /// The pointer that each sought quantity came from.
    sought: Vec<(String, Id)>,
    /// The pointers of the given results that have been declared.
    fixed: Vec<String>,
    heading: Heading,
    progress: Progress,
    /// The givens that the sheet has.
    listed: Vec<Id>,
    /// The relation that opens the working, until it has been written.
    leading: Option<usize>,
    /// The place on the sheet of the step that lists the givens.
    given_step: Option<usize>,
    /// The question itself is being answered, so whatever it needs belongs in that step.
    is_solving: bool,
}

/// Declaring the problem.
impl Derivation {
    pub fn new(sheet: &Sheet) -> Derivation {
        Derivation {
            equations: Equations::new(sheet.units.system),
            question: sheet.question.clone(),
            sought: Vec::new(),
            fixed: Vec::new(),
            heading: Heading::default(),
            progress: Progress::default(),
            listed: Vec::new(),
            leading: None,
            given_step: None,
            is_solving: false,
        }
    }

    /// The system of the equations, for those whose constant depends on it.
    pub fn system(&self) -> System {
        self.equations.system
    }

    /// The value of the quantity that the document has at a pointer.
    pub fn stated(&self, path: &str) -> Option<f64> {
        let mut inputs = self.question.inputs.iter();
        inputs
            .find(|input| input.path == path)
            .map(|input| input.value)
    }

    pub fn is_sought(&self, path: &str) -> bool {
        self.question.sought.iter().any(|sought| sought == path)
    }

    pub fn has(&self, symbol: &str) -> bool {
        self.equations.id(symbol).is_some()
    }

    /// A declared symbol's value at the solution.
    pub fn value(&self, symbol: &str) -> Option<f64> {
        let id = self.equations.id(symbol)?;
        Some(self.equations.to_si(id, &self.equations.solution))
    }

    /// An input: sought if its pointer is an unknown, and otherwise given.
    pub fn input(
        &mut self,
        symbol: &str,
        name: &str,
        value: f64,
        dim: Dim,
        path: &str,
    ) -> &mut Self {
        let sharing = self
            .question
            .same
            .iter()
            .find(|paths| paths.iter().any(|own| own == path));
        let twin = self
            .sought
            .iter()
            .find(|(earlier, _)| sharing.is_some_and(|paths| paths.contains(earlier)));
        if let Some((_, twin)) = twin {
            return self.define(
                &format!("{{{symbol}}} = {{{}}}", self.equations.symbol(*twin)),
                dim,
            );
        }
        if self.is_sought(path) {
            let id = self
                .equations
                .declare(symbol, name, value, dim, Role::Sought);
            self.sought.push((path.into(), id));
        } else {
            let role = if self.stated(path).is_some() {
                Role::Stated
            } else {
                Role::Assumed
            };
            self.equations.declare(symbol, name, value, dim, role);
        }
        self
    }

    /// A known value that is not in the document. It is listed only if it is used.
    pub fn constant(&mut self, symbol: &str, name: &str, value: f64, dim: Dim) -> &mut Self {
        self.equations
            .declare(symbol, name, value, dim, Role::Assumed);
        self
    }

    /// A sentence to follow the givens, if the last symbol declared is among them.
    pub fn noting(&mut self, note: Option<&'static str>) -> &mut Self {
        if let Some(quantity) = self.equations.quantities.last_mut() {
            quantity.note = note;
        }
        self
    }

    /// A quantity that is neither given nor defined, such as a junction's head. It needs a balance.
    pub fn free(&mut self, symbol: &str, name: &str, value: f64, dim: Dim) -> &mut Self {
        self.equations
            .declare(symbol, name, value, dim, Role::Derived);
        self
    }

    /// The heading, and the reference entry, of the relations that follow. The entry may be empty.
    pub fn step(&mut self, title: impl Into<String>, topic: &'static str) -> &mut Self {
        self.heading = Heading {
            title: title.into(),
            topic: Some(topic).filter(|topic| !topic.is_empty()),
        };
        self
    }

    /// A new symbol, in terms of earlier ones: `V = Q/A`.
    pub fn define(&mut self, source: &str, dim: Dim) -> &mut Self {
        self.relate_new(sides(source), Form::Definition, dim)
    }

    /// A new symbol that is read off a curve or a table at earlier ones. `read` takes and gives SI.
    pub fn lookup(
        &mut self,
        symbol: &str,
        dim: Dim,
        at: &[&str],
        read: impl Fn(&[f64]) -> f64 + 'static,
    ) -> &mut Self {
        let at = Expr::Product(
            at.iter()
                .map(|symbol| Expr::Symbol((*symbol).into()))
                .collect(),
        );
        self.relate_new(
            [Expr::Symbol(symbol.into()), at],
            Form::Lookup(Rc::new(read)),
            dim,
        )
    }

    /// A new symbol that the left side holds once, and the right may hold too, as in Colebrook's equation.
    pub fn implicit(&mut self, symbol: &str, value: f64, dim: Dim, source: &str) -> &mut Self {
        let id = self
            .equations
            .declare(symbol, "", value, dim, Role::Derived);
        let [left, right] = sides(source);
        // The right side is hidden under a name while the left is undone.
        let hidden = Expr::Symbol("right".into());
        let reveal = |expr: &Expr| {
            expr.substitute(&|name| (name == "right").then(|| right.clone().grouped()))
        };
        let values = |expr: &Expr| {
            self.equations
                .evaluate(&reveal(expr), &self.equations.solution)
        };
        let formula = isolate(&left, &hidden, symbol, &values).map(|formula| reveal(&formula));
        match formula {
            Some(formula) if formula.contains(symbol) => {
                self.relate([left, right], Form::Implicit(formula), dim, Some(id))
            }
            Some(formula) => self.relate(
                [Expr::Symbol(symbol.into()), formula],
                Form::Definition,
                dim,
                Some(id),
            ),
            None => self.relate([left, right], Form::Balance, dim, None),
        }
    }

    /// An equation between declared symbols, whose sides measure `dim`.
    pub fn balance(&mut self, source: &str, dim: Dim) -> &mut Self {
        self.relate(sides(source), Form::Balance, dim, None)
    }

    fn relate_new(&mut self, sides: [Expr; 2], form: Form, dim: Dim) -> &mut Self {
        let symbol = sides[0].symbols().concat();
        let id = self.equations.declare(&symbol, "", 0.0, dim, Role::Derived);
        self.relate(sides, form, dim, Some(id));
        let mut solution = std::mem::take(&mut self.equations.solution);
        Line::direct(&self.equations, self.equations.relations.len() - 1, id)
            .run(&self.equations, &mut solution);
        self.equations.solution = solution;
        self
    }

    fn relate(&mut self, sides: [Expr; 2], form: Form, dim: Dim, defines: Option<Id>) -> &mut Self {
        let mut quantities: Vec<Id> = sides
            .iter()
            .flat_map(|side| self.equations.ids_in(side))
            .collect();
        quantities.order_by(Ord::cmp);
        quantities.dedup();
        self.equations.relations.push(Relation {
            sides,
            form,
            dim,
            defines,
            quantities,
            heading: self.heading.clone(),
            why: None,
            assumption: None,
            remark: None,
            guess: None,
            guess_name: "First guess",
        });
        self
    }

    fn amend(&mut self, change: impl FnOnce(&mut Relation)) -> &mut Self {
        if let Some(relation) = self.equations.relations.last_mut() {
            change(relation);
        }
        self
    }

    /// A sentence before the last relation.
    pub fn why(&mut self, sentence: impl Into<String>) -> &mut Self {
        self.amend(|relation| relation.why = Some(sentence.into()))
    }

    /// Makes the last relation open the working, since the other steps are there to serve it.
    pub fn leads(&mut self) -> &mut Self {
        self.leading = self.equations.relations.len().checked_sub(1);
        self
    }

    /// Said instead, if the last relation is used backward, before what justifies it is known.
    pub fn assuming(&mut self, sentence: impl Into<String>) -> &mut Self {
        self.amend(|relation| relation.assumption = Some(sentence.into()))
    }

    /// A sentence after the true value of the last symbol defined.
    pub fn then(&mut self, sentence: impl Into<String>) -> &mut Self {
        self.amend(|relation| relation.remark = Some(sentence.into()))
    }

    /// Makes the last symbol defined, a plain number, the one to iterate on, from this first guess.
    pub fn guess(&mut self, first: f64) -> &mut Self {
        self.amend(|relation| relation.guess = plain(first, 3).parse().ok())
    }

    /// What to call that guess, if it has a reason.
    pub fn guess_is(&mut self, name: &'static str) -> &mut Self {
        self.amend(|relation| relation.guess_name = name)
    }

    /// Says that the last symbol declared is the result at this pointer, which the document may fix.
    pub fn result(&mut self, name: &str, pointer: &str) -> &mut Self {
        if let Some(quantity) = self.equations.quantities.last_mut()
            && self.question.fixed.iter().any(|fixed| fixed == pointer)
        {
            quantity.role = Role::Stated;
            quantity.name = name.into();
            self.fixed.push(pointer.into());
        }
        self
    }
}

/// Writing it out.
impl Derivation {
    /// Lists the givens, and derives each input that is sought.
    pub fn solve(&mut self, sheet: &mut Sheet) {
        let targets: Vec<Id> = self.sought.iter().map(|(_, id)| *id).collect();
        self.is_solving = true;
        self.derive(sheet, &targets);
        self.is_solving = false;
        let sought = self.sought.iter().map(|(path, _)| path);
        sheet.derived.extend(sought.chain(&self.fixed).cloned());
    }

    /// Goes on to derive these symbols, unless they are known or were never declared.
    pub fn find(&mut self, sheet: &mut Sheet, symbols: &[&str]) {
        let targets: Vec<Id> = symbols
            .iter()
            .filter_map(|symbol| self.equations.id(symbol))
            .collect();
        self.derive(sheet, &targets);
    }

    fn derive(&mut self, sheet: &mut Sheet, targets: &[Id]) {
        self.catch_up();
        for _ in 0..=targets.len() {
            if let Some(mut lines) = plan(&self.equations, &self.progress, targets) {
                self.bring_forward(&mut lines);
                let (ready, rest) = lines.split_at(self.lines_before_givens(&lines));
                let solution = &self.equations.solution;
                self.writer(sheet).lines(ready, solution, Pass::Final);
                self.begin(sheet, rest, &[]);
                self.writer(sheet)
                    .lines(rest, &self.equations.solution, Pass::Final);
                return self.take(&lines);
            }
            if let Some(mut repetition) = Repetition::plan(&self.equations, &self.progress, targets)
            {
                self.bring_forward(&mut repetition.before);
                let Repetition {
                    before,
                    trial,
                    renewals,
                    after,
                    ..
                } = &repetition;
                self.begin(sheet, &[&before[..], trial, renewals, after].concat(), &[]);
                self.writer(sheet).repetition(&repetition);
                return self.take(&[&before[..], renewals, after].concat());
            }
            if let Some(mut lines) = from_a_balance(&self.equations, &self.progress) {
                self.bring_forward(&mut lines);
                self.begin(sheet, &lines, &[]);
                self.writer(sheet)
                    .lines(&lines, &self.equations.solution, Pass::Final);
                self.take(&lines);
            }
            self.search(sheet, targets);
        }
    }

    /// Finds one more unknown by trial and error, or else says that it takes a computer.
    fn search(&mut self, sheet: &mut Sheet, targets: &[Id]) {
        let is_defined = |id: Id| {
            self.equations
                .relations
                .iter()
                .any(|relation| relation.defines == Some(id))
        };
        let unknowns: Vec<Id> = (0..self.equations.quantities.len())
            .filter(|id| !self.progress.known[*id] && !is_defined(*id))
            .collect();
        let found = unknowns
            .iter()
            .find_map(|id| TrialAndError::plan(&self.equations, &self.progress, *id));
        if let Some(search) = found {
            let compared = &self.equations.relations[search.relation].quantities.clone();
            self.begin(
                sheet,
                &[&search.before[..], &search.trial].concat(),
                compared,
            );
            self.writer(sheet).trial_and_error(&search);
            self.take(&search.before);
            self.take(&search.trial);
            self.progress.known[search.unknown] = true;
            self.progress.used[search.relation] = true;
        } else if let Some(&unknown) = unknowns
            .iter()
            .find(|id| targets.contains(id))
            .or(unknowns.first())
        {
            self.fixed.clear();
            self.begin(sheet, &[], &[]);
            sheet
                .step("Solving the equations together")
                .topic("iteration");
            sheet.text("These equations cannot be taken one at a time. Solved together by computer, they give:");
            self.writer(sheet)
                .result(unknown, None, &self.equations.solution);
            self.progress.known[unknown] = true;
        }
    }

    fn writer<'a>(&'a self, sheet: &'a mut Sheet) -> Writer<'a> {
        Writer {
            equations: &self.equations,
            sheet,
            has_iterated: false,
        }
    }

    /// Takes in what has been declared since the last derivation.
    fn catch_up(&mut self) {
        for quantity in &self.equations.quantities[self.progress.known.len()..] {
            self.progress
                .known
                .push(matches!(quantity.role, Role::Stated | Role::Assumed));
        }
        self.progress
            .used
            .resize(self.equations.relations.len(), false);
    }

    fn take(&mut self, lines: &[Line]) {
        for line in lines {
            self.progress.take(line);
        }
    }

    /// Puts the line of the leading relation first, if it needs none of the others.
    fn bring_forward(&self, lines: &mut [Line]) {
        let is_ready = |line: &Line| {
            self.leading == Some(line.relation)
                && line.needs.iter().all(|id| self.progress.known[*id])
        };
        if let Some(place) = lines.iter().position(is_ready) {
            lines[..=place].rotate_right(1);
        }
    }

    /// Once the question is answered, a further given waits for the first line that needs it.
    fn lines_before_givens(&self, lines: &[Line]) -> usize {
        if self.is_solving || self.given_step.is_none() || self.leading.is_some() {
            return 0;
        }
        let is_unlisted = |id: &Id| {
            let role = self.equations.quantities[*id].role;
            matches!(role, Role::Stated | Role::Assumed) && !self.listed.contains(id)
        };
        let needs_one = |line: &Line| line.needs.iter().any(is_unlisted);
        lines.iter().position(needs_one).unwrap_or(0)
    }

    /// Writes what comes before these lines: their givens, and the leading relation if they do not start with it.
    fn begin(&mut self, sheet: &mut Sheet, lines: &[Line], also_needed: &[Id]) {
        self.list_givens(sheet, lines, also_needed);
        let Some(index) = self.leading.take() else {
            return;
        };
        if lines.first().is_some_and(|line| line.relation == index) {
            return;
        }
        let mut writer = self.writer(sheet);
        writer.open(&self.equations.relations[index].heading);
        writer.state(&self.equations.relations[index]);
        sheet.text("The next steps find what it needs.");
        let relation = &mut self.equations.relations[index];
        relation.why = None;
        relation.heading.title += ", again";
    }

    /// Lists what the document states, and whatever else is needed, unless the sheet has it.
    fn list_givens(&mut self, sheet: &mut Sheet, lines: &[Line], also_needed: &[Id]) {
        let quantities = &self.equations.quantities;
        let is_needed =
            |id: &Id| also_needed.contains(id) || lines.iter().any(|line| line.needs.contains(id));
        let is_due = |id: &Id| match quantities[*id].role {
            Role::Stated => true,
            Role::Assumed => is_needed(id),
            Role::Sought | Role::Derived => false,
        };
        let due: Vec<Id> = (0..quantities.len())
            .filter(|id| !self.listed.contains(id))
            .filter(is_due)
            .collect();
        if due.is_empty() {
            return;
        }
        let mut later_steps = Vec::new();
        match (self.given_step, lines.first()) {
            (Some(step), _) if self.is_solving => later_steps = sheet.steps.split_off(step + 1),
            (Some(_), Some(line)) => {
                let heading = &self.equations.relations[line.relation].heading;
                self.writer(sheet).open(heading);
            }
            _ => {
                self.writer(sheet).open(&Heading {
                    title: "Given".into(),
                    topic: Some("fluids"),
                });
                self.given_step = Some(sheet.steps.len() - 1);
            }
        }
        self.writer(sheet)
            .list(&due, &self.equations.solution, None);
        for note in due.iter().filter_map(|id| quantities[*id].note) {
            sheet.note(note);
        }
        let has_mass = |id: &Id| matches!(quantities[*id].dim, Dim::Density | Dim::MassFlow);
        if self.system() == System::Us
            && due.iter().any(has_mass)
            && !self.listed.iter().any(has_mass)
        {
            sheet.text("The equations are worked in feet, seconds and pounds-force, so a mass is in slugs. A slug is 32.174 lb by definition, whatever the local value of g.");
        }
        sheet.steps.append(&mut later_steps);
        self.listed.extend(due);
    }
}

fn sides(source: &str) -> [Expr; 2] {
    let mut sides = parse(source);
    let right = sides.pop().unwrap_or(Expr::Sum(Vec::new()));
    [sides.pop().unwrap_or(Expr::Sum(Vec::new())), right]
}
