//! Rust as text. The emitters write it with spaces where rustfmt would put them and with any line breaks, and
//! [`Module::finish`] lays it out:
//!
//! ```text
//! return Self::lexeme_paren(p, at).then(p, Self::nested_e).then(p, Self::lexeme_close_paren);
//! ```
//!
//! becomes `token`s, then a tree of `node`s in which this is a chain that is too wide for one line, and then
//!
//! ```text
//! return Self::lexeme_paren(p, at)
//!     .then(p, Self::nested_e)
//!     .then(p, Self::lexeme_close_paren);
//! ```
//!
//! Besides white space, that changes only last commas, doubled parentheses, and the braces around the body of an
//! arm or a closure.

mod marks;
mod node;
mod parse;
mod print;
#[cfg(test)]
mod tests;
mod token;

pub(super) use marks::{harmless, noted, placed};

#[derive(Default)]
pub(super) struct Function {
    pub name: String,
    pub docs: Vec<String>,
    pub comments: Vec<String>,
    pub attributes: Vec<String>,
    pub is_public: bool,
    /// The module around its own may call it.
    pub is_for_parent: bool,
    pub takes_self: bool,
    pub generics: Vec<String>,
    pub parameters: Vec<(String, String)>,
    pub result: String,
    pub body: Vec<String>,
}

impl Function {
    fn code(self) -> String {
        let mut code = String::new();
        code.extend(self.comments.iter().map(|line| format!("// {}\n", harmless(line))));
        code.extend(self.docs.iter().map(|line| format!("/// {}\n", harmless(line))));
        code.extend(self.attributes.iter().map(|attribute| format!("#[{attribute}]\n")));
        let visibility = match (self.is_for_parent, self.is_public) {
            (true, _) => "pub(super) ",
            (false, true) => "pub ",
            (false, false) => "",
        };
        let named = self.parameters.iter().map(|(name, ty)| format!("{name}: {ty}"));
        let parameters: Vec<String> = self.takes_self.then(|| "&self".to_owned()).into_iter().chain(named).collect();
        let (name, generics, parameters) = (self.name, angled(&self.generics), parameters.join(", "));
        let arrow = if self.result.is_empty() { "" } else { " -> " };
        let (result, body) = (self.result, self.body.join("\n"));
        code + &format!("{visibility}fn {name}{generics}({parameters}){arrow}{result} {{\n{body}\n}}")
    }
}

#[derive(Default)]
pub(super) struct Module {
    items: Vec<String>,
}

impl Module {
    pub fn raw(&mut self, code: &str) {
        self.items.push(code.to_owned());
    }

    pub fn function(&mut self, function: Function) {
        self.items.push(function.code());
    }

    /// A type that holds nothing but these functions, so that their names are apart from the user's.
    pub fn namespace(&mut self, name: &str, comment: &str, attribute: &str, functions: Vec<Function>) {
        self.raw(&format!("// {comment}\n#[allow(dead_code, non_camel_case_types)]\nstruct {name};"));
        self.methods(name, &[], &[], attribute, functions);
    }

    /// `impl<generics> name<arguments>`
    pub fn methods(
        &mut self,
        name: &str,
        generics: &[String],
        arguments: &[String],
        attribute: &str,
        functions: Vec<Function>,
    ) {
        let head = format!("#[{attribute}]\nimpl{} {name}{}", angled(generics), angled(arguments));
        self.nest(&head, Module { items: functions.into_iter().map(Function::code).collect() });
    }

    /// The items of `inner`, in braces after `head`.
    pub fn nest(&mut self, head: &str, inner: Module) {
        self.items.push(format!("{head} {{\n{}\n}}", inner.items.join("\n\n")));
    }

    /// As rustfmt would leave it, but that the user's code keeps its lines, and each note its place.
    pub fn finish(self) -> String {
        print::print(&parse::parse(&token::tokens(&self.items.join("\n\n"))))
    }
}

fn angled(arguments: &[String]) -> String {
    if arguments.is_empty() { String::new() } else { format!("<{}>", arguments.join(", ")) }
}

/// `head {`, the lines indented, and `}`.
pub(super) fn block(head: &str, lines: &[String]) -> String {
    let mut code = if head.is_empty() { "{".to_owned() } else { format!("{head} {{") };
    for line in lines.iter().flat_map(|lines| lines.split('\n')) {
        code += if line.is_empty() { "\n" } else { "\n    " };
        code += line;
    }
    code + if lines.is_empty() { "}" } else { "\n}" }
}

/// `[a, b]`
pub(super) fn array(items: impl IntoIterator<Item = impl ToString>) -> String {
    format!("[{}]", items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(", "))
}
