//! Java's syntax trees beside tree-sitter's, on valid and damaged files, and on hostile input:
//! `syntax-tree JAVA_DIR [ROUNDS] [WORD...]`. The words are `files` and `hostile`, and `sample` takes every eighth
//! file.
//!
//! `.ci/fetch-java JAVA_DIR` fills the folder. It needs glibc, which says how much memory tree-sitter's C holds.

use std::hint::black_box;
use std::ops::Range;
use std::thread;
use std::time::{Duration, Instant};

use mimico_rt::syntax::Tree;
use peers::heap::{self, Counting};
use peers::options::Options;
use peers::random::SplitMix64;
use peers::tree_sitter::TreeSitter;
use peers::{files, java};

use self::parser::{Kind, syntax_tree};

mod parser {
    include!(concat!(env!("OUT_DIR"), "/java-syntax.rs"));
}

#[global_allocator]
static HEAP: Counting = Counting;

const MEGABYTE: usize = 1_000_000;

fn main() -> Result<(), String> {
    let ([dir], options) = Options::read("syntax-tree JAVA_DIR [ROUNDS] [WORD...]")?;
    let [all, sample, hostile] = ["files", "sample", "hostile"].map(|word| options.picks(word));
    let rounds = options.rounds_or(2);
    options.finish()?;
    let texts: Vec<String> = files::under(&dir, "java")?.into_iter().map(|file| file.text).collect();
    if all || sample {
        let texts: Vec<&str> = texts.iter().step_by(if all { 1 } else { 8 }).map(String::as_str).collect();
        valid_files(&texts, rounds)?;
        damaged_files(&texts, rounds);
    }
    if hostile {
        let small_stack = thread::Builder::new().stack_size(256 * 1024);
        let measuring = small_stack.spawn(move || hostile_input(&texts)).map_err(|error| error.to_string())?;
        measuring.join().map_err(|_| "a measurement has failed")?;
    }
    Ok(())
}

fn valid_files(texts: &[&str], rounds: usize) -> Result<(), String> {
    let (peer, mut held, mut peak) = (java::tree_sitter(), [0, 0], 0);
    for text in texts {
        if let Some(error) = syntax_tree(text).errors().first() {
            return Err(format!("a valid file has the error {error}"));
        }
        held = [held[0] + bytes_held(syntax_tree(text)), held[1] + bytes_held(peer.parse(text))];
        peak += heap::usage(|| syntax_tree(text)).peak;
    }
    let size = texts.iter().map(|text| text.len()).sum::<usize>() as f64;
    println!("| {} files, {:.1} MB | Mímico | tree-sitter | Ratio |\n|---|--:|--:|--:|", texts.len(), size / 1e6);
    row("valid: seconds", times(texts, &peer, rounds));
    row("valid: the tree's bytes for each byte", held.map(|bytes| bytes as f64 / size));
    row("valid: Mímico's peak, against tree-sitter's tree", [peak, held[1]].map(|bytes| bytes as f64 / size));
    Ok(())
}

fn damaged_files(texts: &[&str], rounds: usize) {
    let (peer, mut random) = (java::tree_sitter(), SplitMix64(2001));
    let damaged: Vec<String> = texts.iter().map(|text| with_mistakes(text, 1, &mut random)).collect();
    row("one mistake: seconds", times(&damaged.iter().map(String::as_str).collect::<Vec<_>>(), &peer, rounds));

    let (mut invalid, mut one_error, mut kept, mut before) = (0, [0, 0], [0, 0], [0, 0]);
    for (text, original) in damaged.iter().zip(texts) {
        let tree = syntax_tree(text);
        assert_lossless(&tree, text);
        if !tree.errors().is_empty() {
            invalid += 1;
            one_error[0] += usize::from(tree.errors().len() == 1);
            one_error[1] += usize::from(peer.repairs(text) == 1);
            for (sums, text) in [(&mut kept, text.as_str()), (&mut before, original)] {
                *sums = [sums[0] + methods(&syntax_tree(text)), sums[1] + their_methods(&peer.parse(text))];
            }
        }
    }
    let share = one_error.map(|count| 100.0 * count as f64 / f64::from(invalid));
    row(&format!("of the {invalid} that are invalid, % with one error"), share);
    row("their method declarations before the mistake", before.map(|count| count as f64));
    row("and with it", kept.map(|count| count as f64));
}

fn hostile_input(texts: &[String]) {
    let mut random = SplitMix64(2001);
    println!("\n| On 256 KiB of stack | MB | Errors | Seconds | MB of heap |\n|---|--:|--:|--:|--:|");
    for size in [MEGABYTE, 4 * MEGABYTE] {
        let bytes: Vec<u8> = (0..size / 2).map(|_| random.below(256) as u8).collect();
        let inputs = [
            ("classes, with 1,000 mistakes in each MB", with_mistakes(&classes(texts, size), size / 1000, &mut random)),
            ("random bytes, decoded with loss", String::from_utf8_lossy(&bytes).into_owned()),
            ("random ASCII", (0..size).map(|_| char::from(random.below(128) as u8)).collect()),
            ("only `(`", "(".repeat(size)),
            ("`class A { int x =` and then `(`", format!("class A {{ int x = {}", "(".repeat(size))),
        ];
        for (name, text) in inputs {
            let (start, mut built) = (Instant::now(), None);
            let peak = heap::usage(|| built = Some(syntax_tree(&text))).peak as f64 / 1e6;
            let (seconds, tree) = (start.elapsed().as_secs_f64(), built.expect("it has been built"));
            assert_lossless(&tree, &text);
            println!(
                "| {name} | {:.1} | {} | {seconds:.2} | {peak:.0} |",
                text.len() as f64 / 1e6,
                tree.errors().len()
            );
        }
    }
}

fn row(name: &str, [ours, theirs]: [f64; 2]) {
    let digits = if ours.fract() == 0.0 { 0 } else { 2 };
    println!("| {name} | {ours:.digits$} | {theirs:.digits$} | {:.3} |", ours / theirs);
}

/// The sums of each parser's best time on each text. Dropping a tree is not timed.
fn times(texts: &[&str], peer: &TreeSitter, rounds: usize) -> [f64; 2] {
    fn time<T>(parse: impl FnOnce() -> T) -> Duration {
        let (start, _tree) = (Instant::now(), black_box(parse()));
        start.elapsed()
    }
    let mut best = vec![[Duration::MAX; 2]; texts.len()];
    for _ in 0..rounds {
        for (text, [ours, theirs]) in texts.iter().zip(&mut best) {
            (*ours, *theirs) = (time(|| syntax_tree(text)).min(*ours), time(|| peer.parse(text)).min(*theirs));
        }
    }
    [0, 1].map(|parser| best.iter().map(|times| times[parser].as_secs_f64()).sum())
}

/// What the allocator gets back when the tree is dropped.
fn bytes_held<T>(tree: T) -> usize {
    #[repr(C)]
    struct Info([usize; 10]);
    // SAFETY: this is glibc's signature, and the function only reads the allocator's state.
    unsafe extern "C" {
        safe fn mallinfo2() -> Info;
    }
    // The fields `hblkhd` and `uordblks`.
    let in_use = |Info(fields): Info| fields[4] + fields[7];
    let before = in_use(mallinfo2());
    drop(tree);
    before - in_use(mallinfo2())
}

/// In each of `count` stretches of tokens, one is deleted, doubled, or replaced by another of the text.
fn with_mistakes(text: &str, count: usize, random: &mut SplitMix64) -> String {
    let tree = syntax_tree(text);
    let leaves = tree.root().descendants().filter(|node| node.is_leaf() && !node.is_trivia());
    let tokens: Vec<Range<usize>> = leaves.map(|leaf| leaf.span()).collect();
    let (mut damaged, mut copied) = (String::new(), 0);
    for stretch in tokens.chunks_exact((tokens.len() / count).max(1)).take(count) {
        let [own, other] = [stretch, &tokens].map(|tokens| tokens[random.below(tokens.len() as u64) as usize].clone());
        damaged += &text[copied..own.start];
        copied = own.end;
        damaged += &match random.below(3) {
            0 => " ".to_owned(),
            1 => format!("{0} {0}", &text[own]),
            _ => format!(" {} ", &text[other]),
        };
    }
    damaged + &text[copied..]
}

/// The classes of the files, one after another.
fn classes(texts: &[String], size: usize) -> String {
    let mut all = String::new();
    for text in texts.iter().cycle() {
        let tree = syntax_tree(text);
        let class = tree.root().descendants().find(|node| node.kind() == Kind::NormalClassDeclaration);
        all.extend(class.into_iter().flat_map(|class| [class.text(), "\n"]));
        if all.len() >= size {
            break;
        }
    }
    all
}

fn assert_lossless(tree: &Tree<'_, Kind>, text: &str) {
    let leaves = tree.root().descendants().filter(|node| node.is_leaf());
    assert!(leaves.map(|leaf| leaf.text()).collect::<String>() == text, "the leaves do not spell the input");
}

fn methods(tree: &Tree<'_, Kind>) -> usize {
    let kinds = tree.root().descendants().map(|node| node.kind());
    kinds.filter(|kind| matches!(kind, Kind::MethodDeclaration | Kind::InterfaceMethodDeclaration)).count()
}

fn their_methods(tree: &tree_sitter::Tree) -> usize {
    let (mut nodes, mut count) = (vec![tree.root_node()], 0);
    while let Some(node) = nodes.pop() {
        count += usize::from(node.kind() == "method_declaration");
        nodes.extend(node.children(&mut node.walk()));
    }
    count
}
