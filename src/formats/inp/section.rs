//! The sections of an EPANET file.

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Section {
    Title,
    Options,
    Times,
    Patterns,
    Curves,
    Junctions,
    Reservoirs,
    Tanks,
    Pipes,
    Pumps,
    Valves,
    Demands,
    Emitters,
    Leakage,
    Status,
    Controls,
    Coordinates,
    Vertices,
    Roughness,
    Rules,
    Energy,
    Quality,
    Sources,
    Reactions,
    Mixing,
    Report,
    Tags,
    Labels,
    Backdrop,
}

impl Section {
    /// The sections that are read, in the order in which they are written.
    pub const READ: [Section; 25] = [
        Section::Title,
        Section::Options,
        Section::Times,
        Section::Patterns,
        Section::Curves,
        Section::Junctions,
        Section::Reservoirs,
        Section::Tanks,
        Section::Pipes,
        Section::Pumps,
        Section::Valves,
        Section::Demands,
        Section::Emitters,
        Section::Leakage,
        Section::Status,
        Section::Controls,
        Section::Rules,
        Section::Energy,
        Section::Quality,
        Section::Sources,
        Section::Reactions,
        Section::Mixing,
        Section::Coordinates,
        Section::Vertices,
        Section::Roughness,
    ];

    /// The sections that are only kept for export.
    pub const KEPT: [Section; 4] = [
        Section::Report,
        Section::Tags,
        Section::Labels,
        Section::Backdrop,
    ];

    /// The sections that only a run over time needs.
    pub const OVER_TIME: [Section; 6] = [
        Section::Rules,
        Section::Energy,
        Section::Quality,
        Section::Sources,
        Section::Reactions,
        Section::Mixing,
    ];

    pub fn all() -> impl Iterator<Item = Section> {
        Section::READ.into_iter().chain(Section::KEPT)
    }

    /// The section with this name in capitals.
    pub fn named(name: &str) -> Option<Section> {
        Section::all().find(|section| section.name() == name)
    }

    pub fn name(self) -> &'static str {
        match self {
            Section::Title => "TITLE",
            Section::Options => "OPTIONS",
            Section::Times => "TIMES",
            Section::Patterns => "PATTERNS",
            Section::Curves => "CURVES",
            Section::Junctions => "JUNCTIONS",
            Section::Reservoirs => "RESERVOIRS",
            Section::Tanks => "TANKS",
            Section::Pipes => "PIPES",
            Section::Pumps => "PUMPS",
            Section::Valves => "VALVES",
            Section::Demands => "DEMANDS",
            Section::Emitters => "EMITTERS",
            Section::Leakage => "LEAKAGE",
            Section::Status => "STATUS",
            Section::Controls => "CONTROLS",
            Section::Coordinates => "COORDINATES",
            Section::Vertices => "VERTICES",
            Section::Roughness => "ROUGHNESS",
            Section::Rules => "RULES",
            Section::Energy => "ENERGY",
            Section::Quality => "QUALITY",
            Section::Sources => "SOURCES",
            Section::Reactions => "REACTIONS",
            Section::Mixing => "MIXING",
            Section::Report => "REPORT",
            Section::Tags => "TAGS",
            Section::Labels => "LABELS",
            Section::Backdrop => "BACKDROP",
        }
    }

    /// Whether the text kept for it holds data. That of any other is only comments.
    pub fn keeps_data(self) -> bool {
        Section::KEPT.contains(&self)
            || matches!(self, Section::Options | Section::Times | Section::Curves)
    }
}
