//! The benchmark's input: real files, as one program.

use std::path::Path;

use crate::files;

/// Every `.lua` file under `folder`, in order, each as the body of a function. Links are left out.
pub fn corpus(folder: &Path) -> Result<String, String> {
    let mut program = String::new();
    for file in files::under(folder, "lua")? {
        let text = file.text.trim_start_matches('\u{FEFF}');
        let comment_out = if text.starts_with('#') { "--" } else { "" };
        program.extend(["module = function(...)\n", comment_out, text, "\nend\n"]);
    }
    Ok(program)
}
