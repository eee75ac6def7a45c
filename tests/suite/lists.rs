//! Word lists and code tables.

use altre::{Column, Format, Hint, InputError, Reader};

use crate::support::random::{self, cases};
use crate::support::{budget, listed, notes, read, refusal};

#[track_caller]
fn assert_reads(reader: &Reader, file: impl AsRef<[u8]>, words: &[&str]) -> String {
    let input = read(reader, file);
    assert_eq!((input.format(), input.language()), (Format::Words, &listed(words)));
    notes(&input)
}

#[track_caller]
fn refused(reader: &Reader, file: impl AsRef<[u8]>) -> InputError {
    refusal(reader.read_file(file.as_ref(), &budget()))
}

fn plain() -> Reader {
    Reader::new()
}

fn column(number: usize) -> Reader {
    Reader::new().column(Column::Number(number))
}

#[test]
fn line_ends_blank_lines_and_stray_spaces_change_nothing() {
    for file in ["ab\nc\n", "ab\r\nc", "ab\rc\r", "\n  ab \t\r\n\r\n\u{A0}c\n\n", "\u{FEFF}ab\nc"] {
        assert_eq!(assert_reads(&plain(), file, &["ab", "c"]), "");
    }
}

#[test]
fn utf16_is_read_with_or_without_a_mark() {
    for (text, words) in [("été\r\nsun\r\n", ["été", "sun"]), ("一\n言語\n", ["一", "言語"])]
    {
        for unit in [u16::to_le_bytes, u16::to_be_bytes] {
            for text in [text.to_owned(), format!("\u{FEFF}{text}")] {
                assert_reads(&plain(), Vec::from_iter(text.encode_utf16().flat_map(unit)), &words);
            }
        }
    }
}

#[test]
fn a_code_page_is_guessed_with_a_note_or_named() {
    let notes = assert_reads(&plain(), b"\xE9t\xE9\nfran\xE7ais\n", &["été", "français"]);
    assert!(notes.contains("windows-1252"), "{notes}");
    assert_eq!(
        assert_reads(&plain().encoding("koi8-r"), b"\xC4\xC1\n\xCE\xC5\xD4", &["да", "нет"]),
        ""
    );
    assert!(refused(&plain().encoding("klingon"), "a").message().contains("klingon"));
}

#[test]
fn damaged_and_binary_files_are_refused() {
    let error = refused(&plain(), ["été\nécole\nd".as_bytes(), b"\xC3"].concat());
    assert_eq!((error.line(), error.hint()), (Some(3), Some(Hint::Encoding)));
    for file in [&b"\x7FELF\x02\x01\x01\0\0\0"[..], b"\x89PNG\r\n\x1A\n\x01\xFF", &[0; 64]] {
        assert!(refused(&plain(), file).message().contains("binary"));
    }
}

#[test]
fn only_an_opening_block_is_comments() {
    assert_reads(&plain(), "# A list\n#\n# of words\n#\n\nab\n#c\n#\n", &["ab", "#c", "#"]);
    assert_reads(&plain(), "# A list\n#\nab\n", &["#", "ab"]);
    assert_reads(&plain(), "#\n#a\nab\n", &["#", "#a", "ab"]);
}

#[test]
fn a_pgp_wrapper_is_set_aside() {
    let start = "-----BEGIN PGP SIGNED MESSAGE-----\nHash: SHA1\n\nab\n- -\n- --\n";
    let file = format!("{start}-----BEGIN PGP SIGNATURE-----\n\nabcd\n-----END PGP SIGNATURE-----");
    assert!(assert_reads(&plain(), file, &["ab", "-", "--"]).contains("not checked"));
    assert!(refused(&plain(), start).message().contains("cut short"));
}

#[test]
fn a_json_array_holds_any_words() {
    assert_reads(&plain(), "[\n \"a b\",\n \"\", \"1,2\"\n]", &["a b", "", "1,2"]);
    assert_reads(&plain(), "[\n]\n\"\n{\n", &["[", "]", "\"", "{"]);
    assert_reads(&plain(), "[\n\"\n]\n", &["[", "]", "\""]);
    for file in ["[\"a\", 1]", "[\n\"a\",\n\"b\",\n", "{\"words\": [\"a\"]}", "[\n1,\n2\n]"] {
        assert!(refused(&plain(), file).message().contains("JSON"), "{file}");
    }
}

#[test]
fn a_running_number_is_left_out_with_a_note() {
    for file in [
        "11111\tsun\n11112\tset\n11121\tup\n",
        "11111 sun\n11112   set\n11113 up\n",
        "1,sun\n2,set\n3,up\n",
        "sun; 10\nset; 20\nup; 30\n",
        "1. sun\n2. set\n3. up\n",
        "1-1-19\tsun\n1-1-20\tset\n1-2-1\tup\n",
        "0: sun\n1: set\n2: up\n",
        "\"1\",\"sun\",\n\"2\",\"set\",\n\"3\",\"up\",\n",
    ] {
        let notes = assert_reads(&plain(), file, &["sun", "set", "up"]);
        assert!(notes.contains("only number the rows"), "{file}");
    }
}

#[test]
fn bit_strings_are_words() {
    assert_reads(&plain(), "1 0010\n2 0011\n3 1\n", &["0010", "0011", "1"]);
    assert_reads(&plain(), "0010\n10\n12\n", &["0010", "10", "12"]);
    for file in ["a 00\nb 01\nc 10\n", "a,0\nb,1\n", "a 0\nb 1\nc 20\nd 21\ne 22\n"] {
        assert_eq!(refused(&plain(), file).hint(), Some(Hint::Column), "{file}");
    }
}

#[test]
fn a_doubtful_table_is_refused_with_its_columns_shown() {
    let file = "symbol,code\na,0\n\",\",10\n";
    let message = refused(&plain(), file).to_string();
    assert!(message.contains("column 2: `code`, `0`, `10`"), "{message}");
    assert_reads(&plain().column(Column::Named("code".into())), file, &["0", "10"]);
    assert_reads(&column(1).header(true), file, &["a", ","]);
    assert!(assert_reads(&column(2), file, &["code", "0", "10"]).contains("unlike the rest"));
    assert_reads(&plain().column(Column::WholeLine).skip(1), file, &["a,0", "\",\",10"]);
    assert!(refused(&plain().column(Column::Named("x".into())), file).message().contains("`code`"));
    assert_eq!(refused(&column(3), file).line(), Some(1));
}

#[test]
fn a_row_that_breaks_the_table_is_named() {
    let titled = "My list of words\n11 sun\n12 set\n13 up\n";
    assert_eq!(refused(&plain(), titled).hint(), Some(Hint::Header));
    assert_reads(&plain().skip(1), titled, &["sun", "set", "up"]);
    assert_eq!(refused(&plain(), "11\tsun\n12\tset\n13\n14\tup\n").line(), Some(3));
    assert_eq!(refused(&plain(), "11 sun\n12 ice cream\n13 up\n").line(), Some(2));
}

#[test]
fn quoting_is_used_only_where_it_is_sound() {
    assert_reads(&column(2), "x,\"a,b\"\ny,\"say \"\"hi\"\"\"\n", &["a,b", "say \"hi\""]);
    assert_reads(&plain(), "11\t\"\n12\t\"a\"\n13\t,\n", &["\"", "\"a\"", ","]);
    assert_reads(&plain(), "\"sun\"\n\"set up\"\n", &["sun", "set up"]);
    assert_reads(&column(2), "a:.-/\nb:-.../\n :/\n", &[".-/", "-.../", "/"]);
}

#[test]
fn doubts_get_a_warning() {
    let warning = |file, words: &[&str]| assert_reads(&plain(), file, words);
    assert!(warning("ab\n\nab\nc", &["ab", "c"]).contains("ab is repeated, on lines 1, 3"));
    assert!(warning("é\ne\u{301}", &["é"]).contains("repeated"));
    assert!(warning("a,\nb,\nc\n", &["a", "b", "c"]).contains("closing `,`"));
    assert!(warning("ab\na\u{200B}\n", &["ab", "a\u{200B}"]).contains("cannot be seen"));
    assert!(warning("a\nb c\nd\n", &["a", "b c", "d"]).contains("line 2"));
    assert!(warning("a+b|c\n", &["a+b|c"]).contains("not as a pattern"));
    assert!(
        warning("words\n\nsun\nset\nup\n", &["words", "sun", "set", "up"])
            .contains("unlike the rest")
    );
}

#[test]
fn an_empty_file_is_not_the_empty_code() {
    for file in ["", "\n", "# nothing\n"] {
        assert!(refused(&plain(), file).message().contains("no words"));
    }
    assert_reads(&plain(), listed([""; 0]).write(Format::Words, &budget()).unwrap(), &[]);
}

#[test]
fn a_spreadsheet_may_add_a_title_empty_rows_and_capitals() {
    let (by_name, file) =
        (plain().column(Column::Named("code".into())), "sep=;\nSymbol;code\na;0\n;\nb;10\n");
    assert_reads(&by_name, file, &["0", "10"]);
    assert_reads(&by_name.skip(1), file.replace("code", "CODE"), &["0", "10"]);
}

#[test]
fn words_are_normalized_unless_asked_not_to_and_case_is_kept() {
    assert_reads(&plain(), "e\u{301}\nA\na\n", &["é", "A", "a"]);
    assert_reads(&plain().normalize(false), "e\u{301}\né\n", &["é", "e\u{301}"]);
}

#[test]
fn a_written_list_reads_back() {
    for mut rng in cases(1500) {
        let z = listed(random::words(&mut rng, "ab1 ,\t\"#[\n\u{9B}", 4, 4));
        let file = z.write(Format::Words, &budget()).unwrap();
        assert_eq!(read(&plain(), &file).language(), &z, "{file}");
    }
    assert_eq!(listed(["ba", "c"]).write(Format::Words, &budget()).unwrap(), "c\nba\n");
}
