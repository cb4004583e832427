//! The code for lines, blocks and `%same`.

use mimico_language::grammar::{Region, Terminal, closes_block, opens_block};
use mimico_rt::internal::{Capture, Line};

use super::Emitter;
use super::body::Body;
use super::writer::Writer;

impl Writer<'_> {
    pub(super) fn line(&self, line: Line, region: Region, out: &mut Body) {
        // A scanner has no context.
        if self.is_scanner() {
            return out.line(self.names.stop("Unsure") + ";");
        }
        let (p, outer) = (&self.names.p, self.names.fresh("outer_block"));
        let take = format!("{p}.take_line({})?;", self.emitter.line_arguments(line, region, &self.names.rt));
        match line {
            Line::Close => {}
            _ if opens_block(line) => out.line(format!("let {outer} = {take}")),
            _ => out.line(take),
        }
        if closes_block(line) {
            out.line(format!("{p}.close_block({outer});"));
        }
    }

    /// A scanner keeps the bounds in variables, and so cannot see those of another function.
    pub(super) fn capture(&self, step: Capture, label: u32, out: &mut Body) {
        let (p, rule) = (&self.names.p, &self.analysis.grammar[self.rule]);
        if !self.is_scanner() {
            return out.line(format!("{p}.capture({}::Capture::{step:?}, {label})?;", self.names.rt));
        }
        let [start, end] = ["start", "end"].map(|bound| self.names.fresh(&format!("label_{label}_{bound}")));
        match step {
            Capture::Start => out.line(format!("let {start} = {p}.pos();")),
            Capture::End => out.line(format!("let {end} = {p}.pos();")),
            Capture::Same if rule.has_terminal(|terminal| *terminal == Terminal::Capture(Capture::Start, label)) => {
                out.line(format!("{p}.same({start}, {end})?;"))
            }
            Capture::Same => out.line(self.names.stop("Unsure") + ";"),
            Capture::Forget => {}
        }
    }
}

impl Emitter<'_> {
    /// Which line it is and its white space, where the runtime has this name.
    pub(super) fn line_arguments(&self, line: Line, region: Region, rt: &str) -> String {
        format!("{rt}::Line::{line:?}, {}", self.analysis.grammar.on_empty_lines(region).0)
    }
}
