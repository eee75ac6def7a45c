//! Sample sheets, and the faults of tables that hold samples.

use altre::report::Report;
use altre::{Demultiplexer, Format, Reader};
use itertools::Itertools;
use serde_json::json;

use crate::support::random::{cases, word};
use crate::support::{ask, budget, language, list, notes, read, refusal};

const VERSION_2: &str = "[Header],,,\r\nFileFormatVersion,2,,\r\n[BCLConvert_Settings],,,\r\nBarcodeMismatchesIndex1,0,,\r\n\
    [TSO500L_Data],,,\r\nSample_ID,Index,,\r\nother,GGGGGG,,\r\n[BCLConvert_Data],,,\r\nLane,Sample_ID,Index,Index2\r\n\
    # the \"pilot\r\n1+2,liver,ACGTAC,TTTTTT\r\n2.0,lung,ACGTAC,TTTTAA\r\n,skin,ACGTAA,TTTTTT\r\n3,blood,ACGTAC-TTTTTT\r\n[Cloud_Data]\r\nSample_ID\r\nliver\r\n";

#[test]
fn collisions_are_those_of_the_definition() {
    for mut rng in cases(300) {
        let (allowed, is_iupac) = ([rng.usize(..2), rng.usize(..2)], rng.bool());
        let independent = ["", "", "1", "2;3"][rng.usize(..4)];
        // The cycles of each index read that are skipped, and those that are then used.
        let mut cycles =
            || (rng.usize(..3) == 0).then(|| [0; 2].map(|_| (rng.usize(..2), rng.usize(..5))));
        let (common_cycles, own_cycles) = (cycles(), [(); 7].map(|()| cycles()));
        let spelt = |cycles: Option<[(usize, usize); 2]>| {
            cycles.map_or(String::new(), |[(a, b), (c, d)]| format!("Y9;N{a}I{b}U2;N{c}I{d};Y9"))
        };
        let mut sample = || {
            let lanes = ["1", "2", "1+2", "", "3"][rng.usize(..5)];
            let lengths = [0; 2].map(|_| [0, 3, 4, 4, 4, 34][rng.usize(..6)]);
            (lanes, lengths.map(|length| word(&mut rng, "AACR", length)))
        };
        let samples = (0..7).map(|_| sample()).collect_vec();
        let rows = samples
            .iter()
            .enumerate()
            .map(|(at, (lanes, [a, b]))| {
                format!("s{at},{lanes},{a},{b},{}\n", spelt(own_cycles[at]))
            })
            .join("");
        let settings = format!(
            "BarcodeMismatchesIndex1,{}\nBarcodeMismatchesIndex2,{}\nIndependentIndexCollisionCheck,{independent}\nOverrideCycles,{}",
            allowed[0],
            allowed[1],
            spelt(common_cycles)
        );
        let file = format!(
            "[Settings]\n{settings}\n[Data]\nSample_ID,Lane,index,index2,OverrideCycles\n{rows}"
        );
        let used = |at: usize, k: usize| {
            let mut bases = samples[at].1[k].chars().collect_vec();
            if let Some((skipped, count)) = own_cycles[at].or(common_cycles).map(|both| both[k]) {
                if skipped == 1 && bases.len() > count {
                    bases.remove(0);
                }
                bases.truncate(count);
            }
            bases
        };
        let differ = |(a, b): &(char, char)| a != b && !(is_iupac && *a != 'C' && *b != 'C');
        let names_no_lane = samples.iter().all(|sample| sample.0.is_empty());
        let is_in = |at: usize, lane: char| {
            let is_run = names_no_lane || samples.iter().any(|sample| sample.0.contains(lane));
            is_run && (samples[at].0.is_empty() || samples[at].0.contains(lane))
        };
        let collide = |&[i, j]: &[usize; 2]| {
            let is_close = |k: usize| {
                used(i, k).into_iter().zip(used(j, k)).filter(differ).count() <= 2 * allowed[k]
            };
            let collides_alone =
                |k: usize| is_close(k) && !used(i, k).is_empty() && !used(j, k).is_empty();
            "123".chars().filter(|&lane| is_in(i, lane) && is_in(j, lane)).any(|lane| {
                (0..2).all(is_close) || (independent.contains(lane) && (0..2).any(collides_alone))
            })
        };
        let expected = (0..7).array_combinations().filter(collide).collect_vec();
        let (sheet, demultiplexer) = (
            read(&Reader::new(), &file).sample_sheet().unwrap(),
            Demultiplexer::new().iupac(is_iupac),
        );
        let found = sheet.collisions(&demultiplexer, &budget());
        assert_eq!(
            found.pairs().iter().map(|pair| pair.places()).sorted().collect_vec(),
            expected,
            "{file}"
        );
        if let Some(safe) = found.safe_mismatches() {
            let works = |mismatches| {
                sheet
                    .collisions(&demultiplexer.mismatches(mismatches), &budget())
                    .pairs()
                    .is_empty()
            };
            assert!(works(safe) && !works(safe + 1), "{file}");
        }

        let is_free = |kept: &Vec<usize>| {
            expected.iter().all(|pair| !pair.iter().all(|place| kept.contains(place)))
        };
        let pruning = sheet.prune(&demultiplexer, None, &budget()).unwrap().yes().unwrap();
        assert!(is_free(&pruning.kept_places().to_vec()));
        assert_eq!(
            Some(pruning.kept().len()),
            (0..7).powerset().filter(is_free).map(|kept| kept.len()).max()
        );
    }
}

#[test]
fn a_sheet_of_version_2_needs_no_options() {
    let input = read(&Reader::new(), VERSION_2);
    assert_eq!(input.format(), Format::SampleSheet);
    let report = ask(json!({"command": "distance"}), [input.clone()]);
    let value = json!(report);
    assert_eq!(
        (report.verdict(), &value["mismatches"], &value["count"]),
        (Some(false), &json!([0, 1]), &json!("1"))
    );
    assert_eq!(
        (&value["pairs"][0]["samples"], &value["pairs"][0]["lanes"]),
        (&json!(["liver", "lung"]), &json!([2]))
    );
    assert!(
        report.to_string().starts_with("The run cannot be demultiplexed")
            && report.to_string().contains("could be demultiplexed with 0")
    );
    assert_eq!(
        ask(json!({"command": "distance", "mismatches": 0}), [input.clone()]).verdict(),
        Some(true)
    );

    let pruned = ask(json!({"command": "prune"}), [input, list(&["liver"])]);
    assert_eq!(pruned.data().unwrap(), VERSION_2.replace("2.0,lung,ACGTAC,TTTTAA\r\n", ""));
}

#[test]
fn what_is_no_index_or_no_lane_is_refused() {
    for (row, cause) in
        [("1,a,SI-TT-A1", "not made of bases"), ("one,a,ACGT", "not a lane"), ("", "no sample")]
    {
        let file = format!("[Data]\nLane,Sample_ID,index\n{row}\n");
        assert!(
            refusal(Reader::new().read_file(file.as_bytes(), &budget())).message().contains(cause),
            "{row}"
        );
    }
    let uneven = read(&Reader::new(), "Sample_ID;index\na;ACGTACGT\nb;ACGTAC\n");
    let report = ask(json!({"command": "distance"}), [uneven]);
    assert!(report.verdict() == Some(false) && report.warnings()[0].contains("bcl2fastq refuses"));
}

#[test]
fn a_named_column_loses_no_row_in_silence() {
    let index = Reader::new().column("index".into());
    let lane = read(
        &index.clone().only_where("Lane".into(), "2"),
        VERSION_2.replace("# the \"pilot", "#1,x,CCCCCC,C"),
    );
    assert_eq!(
        lane.to_word_list(&budget()).unwrap().iter().collect_vec(),
        ["ACGTAC", "ACGTAC", "ACGTAA"]
    );
    assert!(notes(&lane).contains("left out 1 row"));
    for (reader, file, warning) in [
        (&index, "Lane,index\n1,AC\n2,GT\n", "all lanes"),
        (
            &index,
            "[A_Data]\nid,index\n1,AC\n[B_Data]\nid,index\n1,GT\n",
            "has a column `index` too",
        ),
        (&index, "id,index\n1,AC\n#2,GT\n", "begins with #"),
        (
            &index.clone().only_where("pool".into(), "1"),
            "pool,index\n1,AC\n1+2,GT\n1.0,TT\n,CC\n2,GG\n",
            "lines 3, 4, 5",
        ),
    ] {
        let input = read(reader, file);
        assert!(
            input
                .notes()
                .iter()
                .any(|note| note.is_warning() && note.to_string().contains(warning)),
            "{file}"
        );
    }
    assert!(read(&index, "Lane,index\n1,AC\n1,GT\n").notes().is_empty());
}

#[test]
fn bases_that_were_compared_as_text_get_a_warning() {
    let warnings = |words: &[&str], question| ask(question, [list(words)]).warnings().concat();
    let hamming = json!({"command": "distance", "metric": "hamming", "mismatches": 1});
    assert!(warnings(&["AAAAGA+CCCCCC", "AAAATT+CCCCGG"], hamming.clone()).contains("summed"));
    assert!(warnings(&["ACRYGT", "ACGTGT"], hamming.clone()).contains("--iupac"));
    assert!(warnings(&["SI-TT-A1", "SI-TT-A2"], hamming.clone()).contains("not made of bases"));
    assert!(
        warnings(&["ACGT", "TGCA"], json!({"command": "distance", "mismatches": 1}))
            .contains("--metric hamming")
    );
    assert_eq!(
        warnings(&["ACGT", "TGCA"], hamming.clone())
            + &warnings(&["cat", "tag", "act", "gag", "cut"], json!({"command": "distance"})),
        ""
    );
    for (metric, distance) in [("hamming", 3), ("levenshtein", 1)] {
        let question = json!({"command": "distance", "metric": metric, "iupac": true});
        assert_eq!(json!(ask(question.clone(), [list(&["ACRYGT", "acgtgu"])]))["distance"], 0);
        assert!(
            json!(ask(question, [language("ACRTAC|CGTACN")]))["distance"]
                .as_u64()
                .is_some_and(|found| found >= distance)
        );
    }
}

#[test]
fn a_stray_nul_does_not_make_a_sheet_utf_16() {
    for pad in ["", "x"] {
        for name in ["a", "ab"] {
            let file = format!("[Data]\nSample_ID,index\n{name},ACGT\0\nb,ACGA\nc{pad},TTTT\n");
            assert!(
                refusal(Reader::new().read_file(file.as_bytes(), &budget()))
                    .message()
                    .contains("binary")
            );
        }
    }
}

#[test]
fn a_letter_that_only_looks_like_a_base_is_named() {
    for (barcode, code) in [("ＡＣＧＴ", "U+FF21"), ("acｇt", "U+FF47"), ("A\u{421}GT", "U+0421")]
    {
        for iupac in [false, true] {
            let question = json!({"command": "distance", "iupac": iupac});
            let warnings = ask(question, [list(&["ACGT", barcode])]).warnings().concat();
            assert!(warnings.contains(code), "{barcode}: {warnings}");
        }
        let file = format!("[Data]\nSample_ID,index\na,{barcode}\n");
        assert!(
            refusal(Reader::new().read_file(file.as_bytes(), &budget())).message().contains(code)
        );
    }
    assert!(ask(json!({"command": "distance"}), [list(&["СТОЛ", "ТАРА"])]).warnings().is_empty());
}

/// The warnings of the reader about a sheet.
fn doubts(file: &str) -> String {
    let input = read(&Reader::new(), file);
    input.notes().iter().filter(|note| note.is_warning()).join("\n")
}

fn distance(file: &str) -> Report {
    ask(json!({"command": "distance"}), [read(&Reader::new(), file)])
}

#[test]
fn a_second_table_of_samples_is_refused_or_named() {
    let table = |name: &str| format!("{name}\nSample_ID,index\na,ACGT\n");
    for name in ["[Data]", "[BCLConvert_Data]"] {
        let file = table(name) + &table(&name.to_lowercase());
        let error = refusal(Reader::new().read_file(file.as_bytes(), &budget()));
        assert!(error.message().contains("second section"), "{file}");
    }
    assert!(
        doubts(&(table("[Data]") + &table("[BCLConvert_Data]"))).contains("[Data] were left out")
    );
}

#[test]
fn a_row_with_only_a_lane_is_no_sample() {
    let file = "[Data]\nLane,Sample_ID,index\n1,a,ACGT\n1,,\n1\n1,b,TGCA\n";
    assert_eq!(distance(file).verdict(), Some(true));
    assert!(notes(&read(&Reader::new(), file)).contains("skipped: lines 4, 5"));
    assert_eq!(distance(&format!("{file}1,c,\n")).verdict(), Some(false));
}

/// Two samples in lanes 1 and 2. Their first indexes differ everywhere, and their second in the last 2 bases.
fn close_in_one_index(settings: &str) -> String {
    format!(
        "[BCLConvert_Settings]\n{settings}\n[BCLConvert_Data]\nLane,Sample_ID,Index,Index2\n1+2,a,AAAAAA,GGGGGG\n1+2,b,CCCCCC,GGGGTT\n"
    )
}

#[test]
fn one_close_index_collides_in_the_lanes_that_check_each_by_itself() {
    let file = close_in_one_index("IndependentIndexCollisionCheck,2");
    let report = distance(&file);
    let value = json!(report);
    assert!(report.verdict() == Some(false) && doubts(&file).is_empty());
    assert_eq!(value["pairs"][0]["lanes"], json!([2]));
    assert_eq!(value["pairs"][0]["distance"], 2);
    assert_eq!(value["safe_mismatches"], 0);
    assert_eq!(value["alignment"].as_array().unwrap().len(), "AAAAAA+GGGGGG".len());
    let pruned = ask(json!({"command": "prune"}), [read(&Reader::new(), &file), list(&["a"])]);
    assert_eq!(pruned.data().unwrap(), file.replace("1+2,b,CCCCCC,GGGGTT\n", ""));
    assert!(doubts(&file.replace("GGGGTT", "GGGGGG")).contains("one index in common"));

    let report = distance(&close_in_one_index("SoftwareVersion,4.3.6"));
    assert!(report.verdict() == Some(true) && report.warnings().is_empty());
    assert!(
        json!(report)["notes"].to_string().contains("a (line 5) and b (line 6) are at distance 2")
    );
    assert!(report.to_string().contains("IndependentIndexCollisionCheck"));
    assert!(report.to_string().contains("up to 2 mismatches"));
    let report = distance(&close_in_one_index("SoftwareVersion,4.0.3"));
    assert!(report.warnings().concat().contains("SoftwareVersion"));
}

#[test]
fn indexes_are_compared_over_the_cycles_that_are_used() {
    let table = "[Data]\nSample_ID,index\na,ACGTAAAA\nb,ACGTCCCC\n";
    for (settings, can_demultiplex, warning) in [
        ("[Settings]\nOverrideCycles,Y151;I8N2;Y151", true, ""),
        ("[Settings]\nOverrideCycles,Y151;I4N4;Y151", false, "OverrideCycles"),
        ("[Settings]\nOverrideCycles,Y151;N4I4;Y151", true, "OverrideCycles"),
        ("[Settings]\nOverrideCycles,R1:Y151;R2:Y151;I1:I4U4", false, "OverrideCycles"),
        ("[Reads]\nIndex1Cycles,10", true, ""),
        ("[Reads]\nIndex1Cycles,4", false, "Index1Cycles"),
    ] {
        let file = format!("{settings}\n{table}");
        assert_eq!(distance(&file).verdict(), Some(can_demultiplex), "{file}");
        let doubts = doubts(&file);
        assert!(doubts.contains(warning) && doubts.is_empty() == warning.is_empty(), "{file}");
    }
    let file = format!("[Settings]\nOverrideCycles,Y151;I4N4;Y151\n{table}");
    let pruned =
        ask(json!({"command": "prune"}), [read(&Reader::new(), &file), list(&["ACGTCCCC"])]);
    assert_eq!(pruned.data().unwrap(), file.replace("a,ACGTAAAA\n", ""));
    assert_eq!(distance(&file.replace(',', ";")).verdict(), Some(false));
}

#[test]
fn a_setting_about_indexes_is_applied_or_named() {
    for (settings, warning) in [
        ("CombinedIndexCollisionCheck,1", "CombinedIndexCollisionCheck"),
        ("Index2ColumnReverseComplement,Y", "Index2ColumnReverseComplement"),
        ("OverrideCycles,Y*;I6;I6;Y*", "OverrideCycles"),
        ("OverrideCycles,I4Y9;I6;I6;Y9", "OverrideCycles"),
        ("IndependentIndexCollisionCheck,true", "all lanes"),
        ("BarcodeMismatchesIndex1,3", "at most 2"),
        ("BarcodeMismatchesIndex1,0\nBarcodeMismatchesIndex1,1", "several values"),
        ("[Settings]\nBarcodeMismatchesIndex1,0", "BarcodeMismatchesIndex1"),
    ] {
        assert!(doubts(&close_in_one_index(settings)).contains(warning), "{settings}");
    }
    let harmless = "CreateFastqForIndexReads,1\nMaskShortReads,22\nOverrideReads,\n[Header]\nIndex Adapters,Nextera";
    assert_eq!(doubts(&close_in_one_index(harmless)), "");
    for (column, cells, warning) in [
        ("BarcodeMismatches", ["0", "0"], "`BarcodeMismatches`"),
        ("OverrideCycles", ["Y9;I4", "I4"], "not understood"),
        ("OverrideCycles", ["Y9;I4N2", "Y9;N2I4"], "different cycles"),
    ] {
        let file =
            format!("[Data]\nSample_ID,index,{column}\na,AAAA,{}\nb,CCCC,{}\n", cells[0], cells[1]);
        assert!(doubts(&file).contains(warning), "{file}");
    }
}

#[test]
fn the_text_offers_no_more_mismatches_than_illumina_accepts() {
    let report = distance("[Data]\nSample_ID,index\na,AAAAAAAAAA\nb,CCCCCCCCCC\n");
    assert!(report.to_string().contains("up to 2 mismatches"));
    assert_eq!(json!(report)["safe_mismatches"], 4);
}
