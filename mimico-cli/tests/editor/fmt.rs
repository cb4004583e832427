//! The command `mimico fmt`, and what it does to files.

use std::fs;
use std::path::Path;
use std::process::Command;

use crate::scratch;

const UNTIDY: &str = "// é\na=n\n|\"x\"";
const TIDY: &str = "// é\na = n\n  | \"x\"\n";

/// The exit status, and the standard error.
fn fmt(folder: &Path, arguments: &[&str]) -> (i32, String) {
    let output = Command::new(env!("CARGO_BIN_EXE_mimico")).arg("fmt").args(arguments).current_dir(folder).output();
    let output = output.unwrap();
    assert_eq!(output.stdout, b"");
    (output.status.code().unwrap(), String::from_utf8(output.stderr).unwrap())
}

#[test]
fn check_writes_nothing_and_names_the_first_line_that_differs() {
    let folder = scratch();
    fs::write(folder.join("g.mim"), UNTIDY).unwrap();
    let (status, errors) = fmt(&folder, &["--check", "g.mim"]);
    assert!(status == 1 && errors.contains("g.mim:2: the file is not formatted"), "{errors}");
    assert_eq!(fs::read_to_string(folder.join("g.mim")).unwrap(), UNTIDY);

    assert_eq!(fmt(&folder, &["g.mim"]), (0, String::new()));
    assert_eq!(fs::read_to_string(folder.join("g.mim")).unwrap(), TIDY);
    assert_eq!(fmt(&folder, &["--check", "g.mim"]), (0, String::new()));
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
    assert_eq!(fmt(&folder, &[]).0, 2);
}

#[test]
fn a_file_with_a_mistake_is_left_untouched_and_the_others_are_formatted() {
    let folder = scratch();
    let files = [("syntax.mim", "a=  (n"), ("name.mim", "a=  b"), ("r.abnf", "a=  DIGIT\n"), ("g.mim", UNTIDY)];
    files.iter().for_each(|(name, text)| fs::write(folder.join(name), text).unwrap());
    let (status, errors) = fmt(&folder, &["syntax.mim", "name.mim", "absent.mim", "r.abnf", "g.mim"]);
    assert_eq!(status, 1);
    for words in
        ["syntax.mim:1:5: this `(`", "name.mim:1:5: there is no rule", "absent.mim: there is no", "r.abnf: ABNF"]
    {
        assert!(errors.contains(words), "{errors}");
    }
    for (name, text) in files {
        assert_eq!(fs::read_to_string(folder.join(name)).unwrap(), if name == "g.mim" { TIDY } else { text });
    }
}

#[test]
fn the_encoding_the_mark_and_the_line_ends_stay() {
    let folder = scratch();
    let encodings: [fn(&str) -> Vec<u8>; 3] = [
        |text| text.as_bytes().to_vec(),
        |text| text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        |text| text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
    ];
    for encode in encodings {
        for (mark, line_end) in [("", "\r\n"), ("\u{FEFF}", "\n"), ("\u{FEFF}", "\r\n"), ("", "\r")] {
            let saved = |text: &str| encode(&(mark.to_owned() + &text.replace('\n', line_end)));
            fs::write(folder.join("g.mim"), saved(UNTIDY)).unwrap();
            assert_eq!(fmt(&folder, &["g.mim"]), (0, String::new()));
            assert_eq!(fs::read(folder.join("g.mim")).unwrap(), saved(TIDY));
        }
    }
}

#[cfg(unix)]
#[test]
fn a_link_and_the_permissions_stay() {
    use std::os::unix::fs::{PermissionsExt, symlink};

    let folder = scratch();
    let file = folder.join("g.mim");
    fs::write(&file, UNTIDY).unwrap();
    fs::set_permissions(&file, fs::Permissions::from_mode(0o640)).unwrap();
    symlink("g.mim", folder.join("link.mim")).unwrap();
    assert_eq!(fmt(&folder, &["link.mim"]), (0, String::new()));
    assert!(folder.join("link.mim").is_symlink());
    assert_eq!(fs::read_to_string(&file).unwrap(), TIDY);
    assert_eq!(file.metadata().unwrap().permissions().mode() & 0o777, 0o640);
}
