//! Inputs that are likelier something else: each is read rightly, or gets a warning whose advice works.

use altre::{Format, Input, Language, Picture, Reader, Source, Syntax};
use serde_json::json;

use crate::support::random::{cases, factor};
use crate::support::{ask, budget, language, list, listed, notes, over, read, refusal};

fn warnings(input: &Input) -> String {
    input
        .notes()
        .iter()
        .filter(|note| note.is_warning())
        .map(|note| format!("{note:#}\n"))
        .collect()
}

#[track_caller]
fn typed(reader: &Reader, text: &str) -> Input {
    reader.read_expression(text, &budget()).unwrap_or_else(|error| panic!("{text}: {error}"))
}

fn textbook() -> Reader {
    Reader::new().syntax(Syntax::Textbook)
}

/// A reader that follows advice such as `--patterns with --syntax bits`.
fn following(advice: &str) -> Reader {
    let syntax = advice.split_once("--syntax ").map(|(_, rest)| rest.split(' ').next().unwrap());
    serde_json::from_value(json!({"syntax": syntax, "patterns": advice.contains("--patterns")}))
        .unwrap()
}

#[test]
fn each_doubt_about_a_regex_fires_and_stays_quiet() {
    for (doubtful, said, plain) in [
        ("a->0,b->01,c->10", "{0, 01, 10}", "a->0"),
        ("{a↦0,b↦01}", "{0, 01}", "{a, b}"),
        ("0, 01, 10", "{0, 01, 10}", "(0,)+1"),
        ("0;01;10", "{0, 01, 10}", "(0;)+1"),
        ("sun set sunset", "{sun, set, sunset}", "sun( set)?"),
        (".- -... -.-.", "{.-, -..., -.-.}", "[.-]+"),
        ("Z={1,11}", "{1, 11}", "a={2}"),
        ("a | ab", "`a|ab`", "a|a b|b+"),
        ("/a/*/c", "--syntax glob", "/a/.*/c"),
        ("@words.txt", "@NAME", r"words\.txt"),
        ("/users/:id", "--syntax route", r"/users/\d+"),
        ("_NXXXXXX", "--syntax dial", "XX?"),
        ("/ab/g", "slashes", "a/b/c"),
        ("'a|b'", "`a|b`", "'[^']*'"),
        ("a+b|ε", "the empty word is ()", "a+b|"),
        ("(a+b)*a", "--syntax textbook", "a+b"),
        ("Σ*abΣ*", "--syntax textbook", "Σοφία"),
        ("a*+a", "possessive", "(a*)+a"),
        ("a{b}", "brace", "a{2}"),
    ] {
        assert!(warnings(&typed(&Reader::new(), doubtful)).contains(said), "{doubtful}");
        assert_eq!(warnings(&typed(&Reader::new(), plain)), "", "{plain}");
    }
    assert_eq!(warnings(&typed(&Reader::new().syntax(Syntax::Regex), "sun set")), "");
}

#[test]
fn following_the_advice_gives_the_reading_that_was_meant() {
    for (text, meant) in [
        ("/a/*/c", "/a/[^/]*/c"),
        ("/u/:id", "/u/[^/]+"),
        ("_1XX", "1[0-9]{2}"),
        ("(a+b)*a", "[ab]*a"),
        ("Σ*abΣ*", "[ab]*ab[ab]*"),
        (r"1+\epsilon", "1?"),
    ] {
        let advice = warnings(&typed(&Reader::new(), text));
        assert_eq!(typed(&following(&advice), text).language(), &language(meant), "{advice}");
    }
    for (text, meant) in [("*.rs", r"[^/]*\.rs"), ("a^3b", "aaab"), ("{a,b}* ∩ {a}", "a")] {
        let advice =
            refusal(Reader::new().read_expression(text, &budget())).remedy().unwrap().to_string();
        assert_eq!(typed(&following(&advice), text).language(), &language(meant), "{advice}");
    }
    for (file, meant, plain) in [
        ("1?0\n10?\n0??\n", "1[01]0|10[01]|0[01]{2}", "0.5\n1.0\n"),
        ("NXXXXXX\nNXXNXXXXXX\n", "([2-9][0-9]{2}){1,2}[0-9]{4}", "XIX\nXX\nXXI\n"),
        ("/u/:id\n/u/new\n", "/u/[^/]+", "/u/id\n/u/new\n"),
        ("src/*.rs\n*.md\n", r"src/[^/]*\.rs|[^/]*\.md", "src/a.rs\nb.md\n"),
        ("[a-z]+\nif\n", "[a-z]+", "ctrl+k\nalt+x\n"),
    ] {
        let advice = warnings(&read(&Reader::new(), file));
        assert!(advice.contains("`altre overlap`"), "{file}");
        assert_eq!(read(&following(&advice), file).language(), &language(meant), "{advice}");
        assert_eq!(warnings(&read(&Reader::new(), plain)), "", "{plain}");
    }
}

#[test]
fn textbook_notation_reads_what_courses_and_latex_write() {
    for (text, meant) in [
        ("(a+b)*a ∩ a(a+b)*", "a|a[ab]*a"),
        (r"1+\epsilon", "1?"),
        (r"$\left(a \cup b\right)^{\ast} \cdot \mathtt{a}\,b^{+}$", "[ab]*ab+"),
        (r"\{a, b\}^* \setminus \overline{a\Sigma^*}", "a[ab]*"),
        (r"(a+b)^2 \ ab + \varnothing", "aa|ba|bb"),
        (r"{a, b}*\{ε}", "[ab]+"),
        ("(a*b)^c ∖ Σ*a", "([ab]*b[ab]*b)?"),
        ("(ab)^R⋆ ⋃ 𝜀", "(ba)*"),
        (r"\Σ\∩", "Σ∩"),
    ] {
        assert_eq!(typed(&textbook(), text).language(), &language(meant), "{text}");
    }
    for (text, meant) in [
        ("a + Λ", "a?"),
        ("a + φ", "a"),
        ("a U b", "a|b"),
        ("a* - a", "|aa+"),
        ("a&b", "a&b"),
        ("~a", "~a"),
        ("a→b", "a→b"),
    ] {
        let input = typed(&textbook(), text);
        assert!(input.language() == &language(meant) && !warnings(&input).is_empty(), "{text}");
    }
    let greek = typed(&textbook().alphabet("aφ".chars().collect()), "a + φ");
    assert!(greek.language() == &language("a|φ") && greek.notes().is_empty());
}

#[test]
fn sigma_is_the_letters_of_all_the_inputs() {
    for (a, b) in [("Σ*1Σ*", "(0+1)*1(0+1)*"), ("∅^c", "(a+b)*")] {
        let mut both = [a, b].map(|text| textbook().open_expression(text, &budget()).unwrap());
        Source::share_alphabet(&mut both, &budget()).unwrap();
        assert_eq!(both[0].language().build(&budget()), both[1].language().build(&budget()));
        assert!(
            both[0].notes().iter().all(|note| !note.is_warning())
                && !warnings(&typed(&textbook(), a)).is_empty()
        );
    }
    assert_eq!(json!(ask(json!({"command": "monoid"}), [typed(&textbook(), "Σ*abΣ*")]))["size"], 5);
}

#[test]
fn the_spellings_of_python_and_pcre_are_read_as_there() {
    for (text, meant) in [
        (r"a\Z", "a"),
        ("a{,3}", "a{0,3}"),
        (r"[\d-.]", r"[\d.\-]"),
        (r"\Qa.b\E+", r"a\.b+"),
        (r"[[(]\012(?#x)", r"[\[(]\n"),
    ] {
        assert_eq!(language(text), language(meant), "{text}");
    }
    assert_eq!(
        language("[\u{212A}-\u{212D}]"),
        listed(('\u{212A}'..='\u{212D}').map(String::from))
    );
    let error = refusal(Reader::new().read_expression(r"a{,2}(?=b)\p{Nothing}", &budget()));
    assert_eq!(error.span().map(|(text, span)| &text[span]), Some(r"\p{Nothing}"));
}

#[test]
fn saved_files_lose_no_word_and_gain_no_name() {
    for file in [">one\n^ACGT\n>two\n^GGCC\n", "#adapters\n>one\nACGT\n>two\nGGCC\n"] {
        assert_eq!(read(&Reader::new(), file).language(), &language("ACGT|GGCC"));
    }
    assert!(warnings(&read(&Reader::new(), ">one\n0123\n>two\n3210\n")).contains("FASTA"));
    let table = "1 | А | a\n-- | -- | --\n2 | Й | j\n3 | Я | ja\n";
    assert_eq!(
        read(&Reader::new().column("3".into()).no_header(true), table).language(),
        &language("a|j|ja")
    );
    let (keys, symbols) =
        ("<Multi_key> <s><t>\n<Multi_key> <s><t><m>\n", Reader::new().symbols(true));
    assert!(read(&symbols, keys).language().contains("<Multi_key> <s> <t> <m>"));
    assert!(
        read(&symbols.clone().format(Format::Words), keys)
            .language()
            .contains("<Multi_key> <s><t>")
    );
}

#[test]
fn other_automata_are_refused_by_name() {
    for (file, name) in [
        ("0\t1\t@_IDENTITY_SYMBOL_@\t@_IDENTITY_SYMBOL_@\n1\n", "any other symbol"),
        (r#"{"states": ["p"], "transitions": [["p", "a", "p"]]}"#, "JSON"),
        ("Ops a:1 x:0\nAutomaton A\nStates q0\n", "Timbuk"),
        ("[0]\na,[0]->[1]\nb,[1]->[0]\n[1]\n", "BA format"),
        ("des (0, 1, 2)\n(0, a, 1)\n", "Aldebaran"),
        ("@NFA-bits\n%Initial q0\nq0 a1 & !a2 q0\n", "Mata"),
        ("digraph { s [shape=point]; s -> p; p -> p [label=\"a/b\"] }", "transducer"),
        ("digraph { p -> p [label=a] }", "no start"),
    ] {
        for reader in [Reader::new(), Reader::new().symbols(true)] {
            let error = refusal(reader.read_file(file.as_bytes(), &budget()));
            assert!(error.message().contains(name) && error.remedy().is_none(), "{error}");
        }
    }
}

#[test]
fn pictures_and_mata_files_read_back() {
    let odd = [r"[^a]+\w,[,–ε␣ \\&]", r#""\t|&amp;|…"#, "[acegikmoqsuwyACEGIKMOQSUWY]", "()", "{}"]
        .map(language);
    let keys = typed(&Reader::new().symbols(true), r#""a,b" (up | "ε" | eps | "x/y")+"#)
        .language()
        .clone();
    let random = cases(60).map(|mut rng| factor(&mut rng, "ab,-|\"'"));
    for z in odd.into_iter().chain([keys]).chain(random) {
        let reader = Reader::new().symbols(z.symbols().is_some());
        assert_eq!(read(&reader, Picture::dfa(&z, &budget()).unwrap().to_string()).language(), &z);
        if let Ok(file) = z.write(Format::Mata, &budget().max_states(1000)) {
            assert_eq!(read(&reader, file).language(), &z);
        }
    }
    let chosen = over("abc", &language("a+")).write(Format::Mata, &budget()).unwrap();
    assert_eq!(read(&Reader::new(), chosen).language().alphabet().len(), 3);
    let z: Language = language("(c|ed*c)(f|gh*f)(|i)");
    assert_eq!(
        read(
            &Reader::new(),
            Picture::factors(&language("a+b(b|bab)"), &budget()).unwrap().to_string()
        )
        .language(),
        &language("a+b(b|bab)")
    );
    assert_eq!(read(&Reader::new(), z.write(Format::Dot, &budget()).unwrap()).language(), &z);
}

#[test]
fn the_usual_conventions_of_dot_and_mata_are_read() {
    for file in [
        "/* x */\ndigraph G { rankdir=LR; node [shape=doublecircle]; q1; node [shape=circle]\n \"\" [shape=none]; \"\" -> q0\n\
         q0 -> q0 [label=\"a,b\"]; q0 -> m [label=<&epsilon;>] m -> q1 [label=\"0-2\"] }",
        "digraph { {node [shape=point] I F} I -> 0; 1 -> F; edge [label=\"a\\nb\"] 0:n -> 0:s; 0 -> {1} [label=\"[0-2]\"] }",
        "@NFA-explicit\n%Alphabet-auto\n%Epsilon e\n%Initial q0 | dead\n%Final !q0 & !m & !dead\nq0 a q0\nq0 \"b\" \\\n q0\nq0 e m\nm 0 q1\nm 1 q1\nm 2 q1\n",
    ] {
        assert_eq!(read(&Reader::new(), file).language(), &language("[ab]*[0-2]"), "{file}");
    }
}

#[test]
fn case_is_folded_on_request() {
    let reader = Reader::new().ignore_case(true);
    let input = read(&reader, "Sun\nSET\nsun\nΟΔΟΣ\nοδος\n");
    assert!(input.language() == &language("sun|set|οδοσ") && notes(&input).contains("lines 1, 3"));
    assert_eq!(
        typed(&reader.alphabet_text("ABC").unwrap(), "A[^b]").language(),
        &language("a[ac]")
    );
}

#[test]
fn a_separator_joins_the_words_of_a_message() {
    let words = || [list(&["drop", "down", "drop-down"])];
    let check = |separator| ask(json!({"command": "check", "separator": separator}), words());
    assert_eq!(
        (check("").verdict(), check("-").verdict(), check(" ").verdict()),
        (Some(true), Some(false), Some(true))
    );
    let witness = json!({"word": "drop-down", "left": ["drop", "down"], "right": ["drop-down"]});
    assert_eq!(json!(check("-"))["properties"]["code"]["witness"], witness);
    let pruned = json!(ask(json!({"command": "prune", "separator": "-"}), words()));
    assert_eq!(
        (
            pruned["kept"].as_array().unwrap().len(),
            pruned["reasons"].as_object().unwrap().values().next()
        ),
        (2, Some(&witness))
    );
    let decoded =
        ask(json!({"command": "decode", "separator": "-", "message": "drop-down-drop"}), words());
    assert_eq!(
        json!(decoded)["readings"],
        json!([["drop", "down", "drop"], ["drop-down", "drop"]])
    );
}
