//! A result for people to read, as C sees it.

use std::any::Any;
use std::ffi::c_char;

use cookweight_core::Severity;
use cookweight_core::apply::{self, BudgetState, Outcome};

use crate::text::{Texts, cw_pair, cw_pairs};

/// A column of a result's table.
#[repr(C)]
pub struct cw_column {
    /// Its heading.
    pub label: *const c_char,
    /// Relative to the other columns.
    pub width: f32,
}

/// What one row shows in one column.
#[repr(C)]
pub struct cw_cell {
    /// Ready to show. To order the rows by it, use cw_result_sort.
    pub text: *const c_char,
    /// How full a bar beside the text is, from 0 to 1. Negative for no bar.
    pub bar: f32,
}

/// A row of a result's table.
#[repr(C)]
pub struct cw_row {
    /// The package, or the loose file, that the row is about.
    pub package: *const c_char,
    /// One for each column.
    pub cells: *const cw_cell,
}

/// How much a message matters.
#[repr(C)]
pub enum cw_severity {
    /// A note, and no fault.
    Info = 0,
    /// A fault that leaves the results complete.
    Warning = 1,
    /// Something could not be read or changed.
    Error = 2,
}

/// A line for the host's log.
#[repr(C)]
pub struct cw_message {
    /// How much it matters.
    pub severity: cw_severity,
    /// Empty when the message is not about a package.
    pub package: *const c_char,
    /// Ready to show.
    pub text: *const c_char,
}

/// How a size stands against its budget.
#[repr(C)]
pub enum cw_state {
    /// It has no budget, or could not be weighed whole.
    None = 0,
    /// There is room.
    Good = 1,
    /// It has used over nine tenths.
    Near = 2,
    /// It is breached.
    Over = 3,
}

impl From<Option<BudgetState>> for cw_state {
    fn from(state: Option<BudgetState>) -> Self {
        match state {
            Some(BudgetState::Good) => Self::Good,
            Some(BudgetState::Near) => Self::Near,
            Some(BudgetState::Over) => Self::Over,
            _ => Self::None,
        }
    }
}

/// What a host needs to know of a row, besides its text.
#[repr(C)]
pub struct cw_row_facts {
    /// The colour of its cell in the view's `state_column`.
    pub state: cw_state,
    /// Whether its `package` is an asset, which an editor can open.
    pub is_asset: bool,
    /// Whether it only explains why an asset is not changed.
    pub is_left_alone: bool,
    /// Whether the user may take it or leave it.
    pub can_tick: bool,
    /// Whether it is taken unless the user says otherwise.
    pub starts_ticked: bool,
    /// Whether the Pictures action can show its change.
    pub has_pictures: bool,
    /// More about it. It may be empty, but not null.
    pub tip: *const c_char,
}

/// One picture of an asset.
#[repr(C)]
pub struct cw_picture {
    /// Such as "Before" or "LOD 2".
    pub label: *const c_char,
    /// Its figures, on one line or several.
    pub caption: *const c_char,
    /// In pixels.
    pub width: u32,
    /// In pixels.
    pub height: u32,
    /// Blue, green, red and alpha in sRGB, from the top row down, with no padding.
    pub bgra: *const u8,
}

/// A result for people to read. Later releases may add fields at its end.
#[repr(C)]
pub struct cw_view {
    /// The outcome in brief, to show with the table.
    pub summary: *const c_char,
    /// From left to right.
    pub columns: *const cw_column,
    /// The length of `columns`, and of each row's `cells`.
    pub column_count: usize,
    /// In the action's own order. cw_result_sort gives others.
    pub rows: *const cw_row,
    /// The length of `rows`.
    pub row_count: usize,
    /// The action's notes and problems.
    pub messages: *const cw_message,
    /// The length of `messages`.
    pub message_count: usize,
    /// Whether the rows are changes, which the same options with Apply and this result as `previous` would make.
    pub can_apply: bool,
    /// One for each row.
    pub row_facts: *const cw_row_facts,
    /// The column whose cells take the colour of their row's state, or SIZE_MAX.
    pub state_column: usize,
    /// Of the whole result.
    pub state: cw_state,
    /// What the Pictures action drew.
    pub pictures: *const cw_picture,
    /// The length of `pictures`.
    pub picture_count: usize,
    /// Whether they are before and after, of one spot, so that flipping between them shows the change.
    pub pictures_flip: bool,
    /// Short answers, by name.
    pub values: cw_pairs,
}

impl cw_view {
    /// It points into `outcome`, `texts` and the arrays that are given with it, so all three must outlive it.
    pub(crate) fn new(outcome: &Outcome, texts: &mut Texts) -> (Self, Box<dyn Any>) {
        let table = &outcome.table;
        let column = |column: &apply::Column| cw_column { label: texts.keep(column.label), width: column.width };
        let columns: Vec<_> = table.columns.iter().map(column).collect();
        let cell = |cell: &apply::Cell| cw_cell { text: texts.keep(&cell.text), bar: cell.bar.unwrap_or(-1.0) };
        let cells: Vec<_> = table.rows.iter().flat_map(|row| &row.cells).map(cell).collect();
        let rows = table.rows.iter().zip(cells.chunks(columns.len().max(1)));
        let rows: Vec<_> =
            rows.map(|(row, cells)| cw_row { package: texts.keep(&row.package), cells: cells.as_ptr() }).collect();
        let facts: Vec<_> = table.rows.iter().map(|row| cw_row_facts::new(&row.facts, texts)).collect();
        let messages: Vec<_> = outcome.messages.iter().map(|message| cw_message::new(message, texts)).collect();
        let pictures: Vec<_> = outcome.pictures.iter().map(|picture| cw_picture::new(picture, texts)).collect();
        let pair = |(name, value): &(&str, String)| cw_pair { name: texts.keep(name), value: texts.keep(value) };
        let values: Vec<_> = outcome.values.iter().map(pair).collect();
        let view = Self {
            summary: texts.keep(&outcome.summary),
            columns: columns.as_ptr(),
            column_count: columns.len(),
            rows: rows.as_ptr(),
            row_count: rows.len(),
            messages: messages.as_ptr(),
            message_count: messages.len(),
            can_apply: outcome.can_apply(),
            row_facts: facts.as_ptr(),
            state_column: table.state_column.unwrap_or(usize::MAX),
            state: outcome.state.into(),
            pictures: pictures.as_ptr(),
            picture_count: pictures.len(),
            pictures_flip: outcome.pictures_flip,
            values: cw_pairs { items: values.as_ptr(), count: values.len() },
        };
        (view, Box::new((columns, cells, rows, facts, messages, pictures, values)))
    }
}

impl cw_row_facts {
    fn new(facts: &apply::RowFacts, texts: &mut Texts) -> Self {
        let apply::RowFacts { state, is_asset, is_left_alone, can_tick, starts_ticked, has_pictures, .. } = *facts;
        let tip = texts.keep(&facts.tip);
        Self { state: state.into(), is_asset, is_left_alone, can_tick, starts_ticked, has_pictures, tip }
    }
}

impl cw_message {
    fn new(message: &apply::Message, texts: &mut Texts) -> Self {
        let severity = match message.severity {
            None => cw_severity::Info,
            Some(Severity::Warning) => cw_severity::Warning,
            Some(Severity::Failure) => cw_severity::Error,
        };
        Self { severity, package: texts.keep(&message.package), text: texts.keep(&message.text) }
    }
}

impl cw_picture {
    fn new(picture: &apply::Picture, texts: &mut Texts) -> Self {
        let (label, caption) = (texts.keep(&picture.label), texts.keep(&picture.caption));
        Self { label, caption, width: picture.width, height: picture.height, bgra: picture.bgra.as_ptr() }
    }
}
