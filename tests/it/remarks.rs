//! A customer's document names weights, and none of the laboratory's files, lines, keys or commands.

use std::fs;
use std::path::{Path, PathBuf};

use crate::laboratory::{Lab, copy_folder};
use crate::support::{Folder, Job, pdf_pages, repository};
use crate::wording::{draft, plain_job, with_table};

/// The words of a text that belong to the laboratory's input.
fn jargon(text: &str) -> Vec<String> {
    let text = text.replace("\"ponderal verify\"", "").replace("„ponderal verify“", "");
    let words: Vec<&str> = text.split_whitespace().map(|word| word.trim_end_matches(['.', ',', ':', ')'])).collect();
    // A key has an underscore, and a file's name or a check's id has a point between letters.
    let is_dotted = |word: &str| {
        let is_name = |part: &str| part.len() > 2 && part.chars().all(|c| c.is_ascii_lowercase());
        word.rsplit_once('.').is_some_and(|(_, ending)| is_name(ending)) && !word.contains('@')
    };
    let is_key = |word: &str| word.contains('_') && word.chars().all(|c| c.is_ascii_lowercase() || c == '_');
    let is_ours = |word: &str| {
        word.contains(['`', '[']) || word.starts_with("--") || ["ponderal", "procedure", "register"].contains(&word)
    };
    let is_line = |pair: &&[&str]| {
        ["line", "row", "column"].contains(&pair[0].to_lowercase().as_str()) && pair[1].parse::<u32>().is_ok()
    };
    let single =
        words.iter().filter(|word| is_dotted(word) || is_key(word) || is_ours(word)).map(|word| word.to_string());
    single.chain(words.windows(2).filter(is_line).map(|pair| pair.join(" "))).collect()
}

/// What a DCC says in words.
fn prose(dcc: &str) -> String {
    let contents = dcc.split("<dcc:content").skip(1).map(|rest| rest.split(['>', '<']).nth(1).unwrap());
    contents.collect::<Vec<_>>().join(" ")
}

fn procedures(folder: &Path) -> Vec<PathBuf> {
    let mut found = Vec::new();
    for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        if path.is_dir() {
            found.extend(procedures(&path));
        } else if path.extension().is_some_and(|ending| ending == "toml") {
            found.push(path);
        }
    }
    found
}

#[test]
fn the_search_finds_what_it_should() {
    let text =
        "Line 4 of data.csv has no pooled_s, see `cycle` and [steps], readings.unit or ponderal read. 1.5 mg is fine.";
    assert_eq!(jargon(text), ["data.csv", "pooled_s", "`cycle`", "[steps]", "readings.unit", "ponderal", "Line 4"]);
}

#[test]
fn no_example_or_fixture_puts_our_input_on_its_certificate() {
    let (lab, folder) = (Lab::new(), Folder::new());
    for from in ["procedures", "fixtures/cases", "fixtures/faults", "fixtures/format-1"] {
        copy_folder(&repository(from), &folder.path(from));
    }
    let mut drafts = 0;
    for procedure in [procedures(&folder.path("")), procedures(&lab.path("procedures"))].concat() {
        let text = fs::read_to_string(&procedure).unwrap();
        // Monte Carlo takes long, and the texts do not depend on its trials.
        let lines = text.lines().filter(|line| !line.starts_with("trials"));
        let text = lines.collect::<Vec<_>>().join("\n").replace("[monte_carlo]", "[monte_carlo]\ntrials = 1000");
        fs::write(&procedure, &text).unwrap();
        let command = if text.contains("[barometer]") { "barometer" } else { "run" };
        if folder.run(&[command, procedure.to_str().unwrap(), "--pdf", "draft.pdf"]).status == 0 {
            let pages = pdf_pages(&fs::read(folder.path("draft.pdf")).unwrap()).join(" ");
            assert_eq!(jargon(&pages), [""; 0], "{procedure:?}");
            drafts += 1;
        }
    }
    assert!(drafts >= 25, "{drafts}");
}

#[test]
fn failed_checks_reach_both_documents_without_the_advice_to_the_technician() {
    let lab = Lab::new();
    let barometer = "procedures/working-standard.toml";
    let steps = lab.text(barometer);
    let without = steps.lines().filter(|line| !line.starts_with("zero_after") && !line.starts_with("height"));
    lab.put(barometer, without.collect::<Vec<_>>().join("\n"));
    lab.run(&["issue", barometer]).ends(1, &["`zero_after`"]);

    let table = "A1 (g),B1 (g),B2 (g),A2 (g),co2 (ppm)\n0,0.43,0.44,0.01,\n0,0.43,0.44,0.01,\nMean,0.43,0.44,0.01,";
    let job =
        with_table(plain_job(), table).and("buoyancy = { half_width = '0.0001 mg' }").with("\"45 %\"", "\"25 %\"");
    lab.put("job.toml", job.procedure);
    lab.put("readings.csv", table);
    for (procedure, failures) in [
        (barometer, &["The zero after the calibration is not recorded."][..]),
        ("job.toml", &["times the MPE.", "T against R: The humidity"]),
    ] {
        let certificate = lab.certificate(&["issue", procedure, "--deviation", "Agreed"]);
        for text in [pdf_pages(&certificate.pdf()).join(" "), prose(&certificate.dcc())] {
            assert_eq!(jargon(&text), [""; 0], "{text}");
            assert!(failures.iter().all(|failure| text.contains(failure)) && !text.contains("Check the"), "{text}");
        }
    }
}

#[test]
fn an_excluded_cycle_is_named_by_its_weights_with_its_reason_whole() {
    let reason = "Door open. Check the notebook, line 7";
    let sides_in_table = |job: Job| {
        job.with("a = [\"R\"]\nb = [\"T\"]\n", "")
            .and("[[test]]\nid = 'U'\nnominal = '1 kg'\nmaterial = 'stainless steel'")
    };
    let wide = format!(
        "a;b;A1 (mg);B1 (mg);B2 (mg);A2 (mg);excluded\nR;T;0;0.03;0.04;0.01;\nR;U;0;0.01;0.02;0.01;\nR;U;0;0.51;0.52;0.01;{reason}"
    );
    let cycle = |b: &str, reason: &str| {
        ["R;0.00", &format!("{b};0.03"), &format!("{b};0.04"), "R;0.01"].map(|row| format!("{row};{reason}\n")).concat()
    };
    let long = format!("position;reading (mg);excluded\n{}{}{}", cycle("T", ""), cycle("U", ""), cycle("U", reason));
    for table in [wide, long] {
        let text = draft(&sides_in_table(with_table(plain_job(), &table)).with_top("annexes = ['remarks']"));
        assert!(text.contains(&format!("For U against R: Cycle 3 is excluded: {reason}.")), "{text}");
        assert!(text.matches("is excluded").count() == 1 && !text.contains("readings.csv"), "{text}");
    }
    let listed = plain_job().and(&format!("exclude = [{{ cycle = 2, reason = '{reason}' }}]"));
    assert!(draft(&listed).contains(&format!("For T against R: Cycle 2 is excluded: {reason}.")));
}
