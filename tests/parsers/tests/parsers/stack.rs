//! Large frames, deep trees, and loops at the end of a stack.

use mimico_rt::ErrorKind;

use crate::{on_small_stack, parser};

parser!(rounds, "rounds");
parser!(vec_tree, "vec-tree");
parser!(vec_tree_dropped, "vec-tree-dropped");
parser!(wide, "wide");

const DEPTH: usize = 4000;

fn nested(opener: &str, depth: usize, core: &str, closer: &str) -> String {
    opener.repeat(depth) + core + &closer.repeat(depth)
}

#[test]
fn large_frames_fit() {
    let parse = || {
        for depth in [0, 3, 17, 300] {
            let input = nested("(", depth, "1", ")");
            let tree = wide::parse(&input).unwrap();
            assert_eq!(tree.span(), 0..input.len());
            assert!(tree.clone() == tree && format!("{tree:?}").contains("n: 1"));
            assert_eq!(wide::parse(&(input + ")")).unwrap_err().kind(), ErrorKind::Syntax);
        }
    };
    on_small_stack(parse);
    for mebibytes in [2, 64] {
        std::thread::Builder::new().stack_size(mebibytes << 20).spawn(parse).unwrap().join().unwrap();
    }
}

#[test]
fn a_tree_of_vecs_is_cloned_compared_and_printed_at_any_depth() {
    let trees = std::thread::Builder::new().stack_size(256 * 1024).spawn(|| {
        [("[", "]", "List {"), ("{k:", "}", "Object {")].map(|(opener, closer, printed)| {
            let [tree, other] =
                ["x", "[]"].map(|core| vec_tree::parse(nested(opener, DEPTH, core, closer).leak()).unwrap());
            let copy = tree.clone();
            assert!(copy == tree && other != tree);
            assert!(format!("{tree:?}").matches(printed).count() == DEPTH);
            [tree, other, copy]
        })
    });
    // A thread of the usual size can drop them.
    let trees = trees.unwrap().join().unwrap();
    std::thread::Builder::new().stack_size(2 << 20).spawn(|| drop(trees)).unwrap().join().unwrap();
}

#[test]
fn a_tree_of_vecs_is_dropped_after_a_late_error() {
    on_small_stack(|| {
        for (opener, closer) in [("[", "]"), ("{k:", "}")] {
            let input = nested(opener, DEPTH, "x", closer) + "?";
            assert_eq!(vec_tree::parse(&input).unwrap_err().span().start, input.len() - 1);
        }
    });
}

#[test]
fn a_tree_with_a_drop_of_its_own_is_dropped_at_any_depth() {
    on_small_stack(|| assert_eq!(vec_tree_dropped::parse(&"a".repeat(100_000)).unwrap().span(), 0..100_000));
}

#[test]
fn guarded_types_behave_as_derived_ones() {
    use vec_tree::{Member, Value};
    let tree = vec_tree::parse("[{k:x}]").unwrap();
    assert_eq!(
        format!("{tree:?}"),
        "List { value: [Object { list: List { items: [Member { type: \"k\", value: X { span: 4..5 }, span: 2..5 }], \
         span: 2..5 }, span: 1..6 }], span: 0..7 }"
    );
    assert!(tree != vec_tree::parse("[{k:[]}]").unwrap());
    // Patterns move fields out, and those have the types of the manual.
    let Value::List { value, .. } = tree else { panic!() };
    let Ok([Value::Object { list, .. }]) = <[Value; 1]>::try_from(value) else { panic!() };
    let members: Vec<Member> = list.items;
    assert_eq!(members[0].value, Value::X { span: 4..5 });
}

/// A new segment takes a page fault on its first use, and one that is kept does not.
#[test]
#[cfg(all(target_os = "linux", any(target_arch = "x86_64", target_arch = "aarch64")))]
fn a_loop_at_the_end_of_a_stack_maps_one_segment() {
    const ROUNDS: usize = 500;
    fn page_faults() -> usize {
        let stat = std::fs::read_to_string("/proc/thread-self/stat").unwrap();
        stat.rsplit_once(") ").unwrap().1.split(' ').nth(7).unwrap().parse().unwrap()
    }
    on_small_stack(|| {
        // Each round goes down 200 levels, so that at some of these depths every round meets the end.
        let list = nested("[", 200, "", "]").repeat(ROUNDS);
        for depth in (1..3800).step_by(150) {
            let (input, before) = (nested("[", depth, &list, "]"), page_faults());
            assert_eq!(rounds::parse(&input).unwrap(), depth + 200 * ROUNDS);
            let faults = page_faults() - before;
            assert!(faults < ROUNDS / 2, "{faults} page faults at depth {depth}");
        }
    });
}
