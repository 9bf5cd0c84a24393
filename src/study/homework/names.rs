//! Students' names and numbers, and class lists.

/// Each plain letter, and then the letters that count as it.
const ACCENTED: [&str; 19] = [
    "aàáâãäåāăą",
    "cçćĉċč",
    "dďđ",
    "eèéêëēĕėęě",
    "gĝğġģ",
    "hĥħ",
    "iìíîïĩīĭįı",
    "jĵ",
    "kķ",
    "lĺļľł",
    "nñńņň",
    "oòóôõöøōŏő",
    "rŕŗř",
    "sśŝşšș",
    "tţťț",
    "uùúûüũūŭůűų",
    "wŵ",
    "yýÿŷ",
    "zźżž",
];

/// The keys of what may stand at the head of a spreadsheet's column of students.
const HEADINGS: [&str; 10] = [
    "name",
    "names",
    "student",
    "students",
    "name student",
    "full name",
    "id",
    "id student",
    "id number",
    "number student",
];

/// What is left of a name without the things that people type differently from day to day. It seeds
/// a student's numbers, so it must never change.
pub fn key(name: &str) -> String {
    let mut plain = String::new();
    for letter in name.chars().flat_map(char::to_lowercase) {
        let letter = match letter {
            '！'..='～' => char::from((letter as u32 - 0xfee0) as u8),
            _ => letter,
        };
        match letter {
            '\'' | '‘' | '’' | '\u{300}'..='\u{36f}' | '\u{200b}'..='\u{200f}' | '\u{feff}' => {
            }
            '‐'..='—' => plain.push(' '),
            _ if letter.is_ascii() && !letter.is_ascii_alphanumeric() => plain.push(' '),
            _ => {
                let family = ACCENTED.iter().find(|family| family.contains(letter));
                plain.push(family.map_or(letter, |family| char::from(family.as_bytes()[0])));
            }
        }
    }
    let mut words: Vec<String> = plain.split_whitespace().map(without_padding).collect();
    // The parts of a number are not interchangeable, as a first and last name are.
    if !plain.contains(|letter: char| letter.is_ascii_digit()) {
        words.sort_unstable();
    }
    words.join(" ")
}

/// A spreadsheet drops the zeros at the start of a student's number.
fn without_padding(word: &str) -> String {
    match word.trim_start_matches('0') {
        "" => "0".into(),
        rest => rest.into(),
    }
}

/// A name on one line, with single spaces.
pub fn tidy(name: &str) -> String {
    let words = name.split(|c: char| c.is_whitespace() || c.is_control() || c == '\u{feff}');
    Vec::from_iter(words.filter(|word| !word.is_empty())).join(" ")
}

#[derive(Clone)]
pub struct Student {
    pub name: String,
    pub key: String,
}

impl Student {
    pub fn new(name: &str) -> Student {
        Student {
            name: tidy(name),
            key: key(name),
        }
    }
}

#[derive(Default)]
pub struct ClassList {
    pub students: Vec<Student>,
    /// A sentence for each line that repeats an earlier one.
    pub repeats: Vec<String>,
}

impl ClassList {
    /// Reads one student from each line.
    pub fn read(text: &str) -> ClassList {
        let mut class = ClassList::default();
        for line in text.split(['\n', '\r']) {
            let student = Student::new(line.trim_matches(['"', ',', ';', ' ', '\t']));
            let is_heading = class.students.is_empty() && HEADINGS.contains(&student.key.as_str());
            if student.key.is_empty() || is_heading {
                continue;
            }
            match class.find(&student.key) {
                Some(first) => class.repeats.push(format!(
                    "“{}” and “{}” on the class list count as one student. If they are two, use student numbers.",
                    first.name, student.name
                )),
                None => class.students.push(student),
            }
        }
        class
    }

    pub fn find(&self, key: &str) -> Option<&Student> {
        self.students.iter().find(|student| student.key == key)
    }
}
