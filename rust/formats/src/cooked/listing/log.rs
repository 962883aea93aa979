//! The log of `UnrealPak -List`: `"path" offset: N, size: N bytes, sha1: HEX, compression: METHOD.`
//!
//! One file may hold many runs. A run may name its container and its mount point, and closes with a count.

use super::{Builder, Count, Row, bad_line, cells};
use crate::Result;
use crate::reader::check_name;

const CATEGORIES: [&str; 2] = ["logpakfile:", "logiostore:"];
const CONTAINER_EXTENSIONS: [&str; 2] = [".pak", ".utoc"];
/// Of an error that the log reports.
const MAX_QUOTED_CHARACTERS: usize = 200;

/// What the lines so far have said of the run that they are in.
#[derive(Default)]
struct Run<'a> {
    container: &'a str,
    mount_point: &'a str,
    /// The line that gave a pak's mount point, after which UnrealPak always gives a count.
    opened_at: Option<usize>,
    has_rows: bool,
}

struct LogReader<'a, 'b> {
    builder: &'b mut Builder,
    run: Run<'a>,
    last_count: Option<Count>,
    /// The first line of each run that opened and never closed.
    unclosed: Vec<usize>,
}

pub(super) fn read(text: &str, builder: &mut Builder) -> Result<()> {
    let mut reader = LogReader { builder, run: Run::default(), last_count: None, unclosed: Vec::new() };
    for (number, line) in text.lines().enumerate() {
        reader.read_line(number, line)?;
    }
    reader.end_run();
    for number in reader.unclosed {
        let cause = format!("the list from line {} has no closing count, so it may be cut off", number + 1);
        // If no run has one, someone may have filtered them out.
        match reader.last_count {
            Some(_) => reader.builder.add_gap(cause),
            None => reader.builder.listing.doubts.push(cause),
        }
    }
    Ok(())
}

pub(super) fn is_from_unreal_pak(text: &str) -> bool {
    text.contains("LogPakFile:") || text.contains("LogIoStore:")
}

impl<'a> LogReader<'a, '_> {
    fn read_line(&mut self, number: usize, line: &'a str) -> Result<()> {
        // Of the same length, so that places in one are places in the other.
        let lower = line.to_ascii_lowercase();
        let message = cells::without_log_prefix(line);
        if let Some(end) = lower.rfind("offset:").filter(|&end| line[..end].trim_end().ends_with('"')) {
            self.run.has_rows = true;
            return self.builder.add(self.run.row(number, line, &lower, end)?);
        }
        if ["bytes, sha1:", "bytes, hash:"].iter().any(|part| lower.contains(part)) {
            return Err(bad_line(number, "is the end of a line that was wrapped"));
        }
        if message.starts_with('"') && line.matches('"').count() == 1 {
            return Err(bad_line(number, "is cut off (truncated) or wrapped"));
        }
        if is_error(&lower) {
            let quoted: String = message.trim_end().trim_end_matches('.').chars().take(MAX_QUOTED_CHARACTERS).collect();
            self.builder.add_gap(format!("line {} says that UnrealPak failed: {quoted}", number + 1));
        } else if let Some(count) = closing_count(&lower) {
            self.close_run(count, number);
        } else {
            self.read_heading(number, line, &lower)?;
        }
        Ok(())
    }

    /// A line that gives a container or a mount point starts a run.
    fn read_heading(&mut self, number: usize, line: &'a str, lower: &str) -> Result<()> {
        let names_it = ["listing ", "-list", "pak file:"].iter().any(|sign| lower.contains(sign));
        // A script's loop may print each name before it runs the tool.
        let is_echo = !self.run.has_rows && cells::without_log_prefix(line).len() == line.trim_start().len();
        let container = container_in(line, lower).filter(|_| names_it || is_echo);
        let mount_point = after("mount point", line, lower)
            .map(|rest| rest.trim_start_matches(':').trim().split('"').find(|part| !part.is_empty()).unwrap_or(""));
        let is_another = self.run.opened_at.is_some() && container.is_some_and(|name| name != self.run.container);
        if (is_another && !self.run.container.is_empty()) || (self.run.has_rows && container.or(mount_point).is_some())
        {
            self.end_run();
        }
        if let Some(container) = container {
            check_name(container.as_bytes())?;
            self.run.container = container;
        }
        if let Some(mount_point) = mount_point {
            check_name(mount_point.as_bytes())?;
            self.run.mount_point = mount_point;
            self.run.opened_at = lower.contains(CATEGORIES[0]).then_some(number);
        }
        Ok(())
    }

    fn close_run(&mut self, count: Count, number: usize) {
        let is_bare = !self.run.has_rows && self.run.mount_point.is_empty() && self.run.container.is_empty();
        let is_said_twice = is_bare && self.last_count == Some(count);
        if !is_said_twice {
            self.builder.close(self.run.container, count, number);
        }
        (self.run, self.last_count) = (Run::default(), Some(count));
    }

    fn end_run(&mut self) {
        let run = std::mem::take(&mut self.run);
        // Making or mounting a pak logs its mount point too.
        self.unclosed.extend(run.opened_at.filter(|_| run.has_rows || !run.container.is_empty()));
        self.builder.end();
    }
}

impl<'a> Run<'a> {
    /// `end` is where the path's closing quote is followed by `offset:`.
    fn row(&self, number: usize, line: &'a str, lower: &str, end: usize) -> Result<Row<'a>> {
        let broken = || bad_line(number, "is cut off (truncated) or wrapped");
        let (_, path) = line[..end].trim_end().trim_end_matches('"').rsplit_once('"').ok_or_else(broken)?;
        let field = |label| {
            let rest = after(label, &line[end..], &lower[end..])?;
            Some(rest.split(", ").next().unwrap_or(rest).trim_end_matches('.'))
        };
        let size = field("size:").and_then(|size| size.rsplit_once(char::is_whitespace));
        let (size, _) = size.filter(|(_, unit)| unit.eq_ignore_ascii_case("bytes")).ok_or_else(broken)?;
        let stored_bytes = cells::bytes(size).map_err(|fault| bad_line(number, &fault))?;
        let is_whole = path.starts_with(['<', '/']) || path.starts_with("..") || self.mount_point.is_empty();
        let slash = if self.mount_point.ends_with(['/', '\\']) { "" } else { "/" };
        let is_plain = field("compression:").is_some_and(|method| method.eq_ignore_ascii_case("none"));
        Ok(Row {
            container: self.container,
            path: if is_whole { path.into() } else { [self.mount_point, slash, path].concat().into() },
            offset: field("offset:").unwrap_or_default(),
            hash: field("sha1:").or(field("hash:")).unwrap_or_default(),
            stored_bytes,
            uncompressed_bytes: is_plain.then_some(stored_bytes),
            ..Row::default()
        })
    }
}

fn after<'a>(label: &str, line: &'a str, lower: &str) -> Option<&'a str> {
    lower.rfind(label).map(|start| line[start + label.len()..].trim())
}

fn is_error(lower: &str) -> bool {
    let mut messages = CATEGORIES.iter().filter_map(|category| Some(lower.split_once(category)?.1.trim_start()));
    messages.any(|message| message.starts_with("error:") || message.starts_with("fatal"))
}

/// `12 files (281400 bytes), (0 filtered bytes).`
fn closing_count(lower: &str) -> Option<Count> {
    let (before, rest) = cells::without_log_prefix(lower).split_once(" files (")?;
    // Its last words tell it from another tool's count, whatever a build server has put in front.
    let files = if rest.contains("filtered bytes") { before.rsplit(' ').next()? } else { before };
    let (bytes, _) = rest.split_once(" bytes)")?;
    Some(Count { files: cells::bytes(files).ok()?, bytes: cells::bytes(bytes).ok()? })
}

/// The container that a line names, if it names just one.
fn container_in<'a>(line: &'a str, lower: &str) -> Option<&'a str> {
    let ends = CONTAINER_EXTENSIONS.iter().flat_map(|it| lower.match_indices(it).map(|(start, _)| start + it.len()));
    // `A.pak.txt` is where the output goes.
    let mut ends = ends.filter(|&end| {
        let rest = lower[end..].trim_start_matches('.');
        !rest.starts_with(|letter: char| letter.is_ascii_alphanumeric())
    });
    let end = ends.next().filter(|_| ends.next().is_none())?;
    line[..end].rsplit(['/', '\\', '"', '\'', '=', ' ']).next()
}
