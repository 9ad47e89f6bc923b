//! Names that the built-in font cannot print. tests/names.py goes on with real fonts for each script.

use std::fs;

use crate::laboratory::{KILOGRAM, Lab};
use crate::served::Served;
use crate::support::{Job, Ran, pdf_pages};

/// DejaVu Serif has these italic letters, and the built-in font has not.
const NAME: &str = "𝐴𝐵 𝐶 Scales";
const THAI: &str = "บริษัท ตัวอย่าง";

/// As on a computer whose fonts are in the folder `computer/fonts`.
fn run(lab: &Lab, arguments: &[&str]) -> Ran {
    let mut command = lab.command(arguments);
    for name in ["HOME", "XDG_DATA_HOME", "XDG_DATA_DIRS", "WINDIR", "LOCALAPPDATA"] {
        command.env(name, lab.path("computer"));
    }
    command.output().unwrap().into()
}

/// DejaVu Serif, with these limits on embedding.
fn serif(limits: u16) -> Vec<u8> {
    let mut font = dejavu::serif::regular().to_vec();
    let record = font.windows(4).position(|tag| tag == b"OS/2").unwrap();
    let table = u32::from_be_bytes(font[record + 8..record + 12].try_into().unwrap()) as usize;
    font[table + 8..table + 10].copy_from_slice(&limits.to_be_bytes());
    font
}

fn collection(fonts: &[&[u8]]) -> Vec<u8> {
    let mut header = [&b"ttcf\0\x01\0\0"[..], &(fonts.len() as u32).to_be_bytes()].concat();
    let mut body = Vec::new();
    for font in fonts {
        let (start, mut font) = ((12 + 4 * fonts.len() + body.len()) as u32, font.to_vec());
        header.extend(start.to_be_bytes());
        for table in 0..usize::from(font[5]) {
            let offset = &mut font[20 + 16 * table..24 + 16 * table];
            let moved = start + u32::from_be_bytes((*offset).try_into().unwrap());
            offset.copy_from_slice(&moved.to_be_bytes());
        }
        body.extend(font);
    }
    [header, body].concat()
}

fn warnings(ran: &Ran) -> usize {
    ran.err.matches("warning: “").count()
}

#[test]
fn a_lacking_font_is_offered_once_and_added_in_one_step() {
    let lab = Lab::new();
    lab.put("computer/fonts/more/both.ttc", collection(&[dejavu::sans_mono::regular(), &serif(0)]));
    lab.put("computer/fonts/broken.ttf", "no font");
    let set = run(&lab, &["job", "set", KILOGRAM, "--customer", NAME, "--address", "1 Road"])
        .ends(0, &[NAME, "U+1D434", "both.ttc#1"]);
    assert_eq!(warnings(&set), 1);
    assert_eq!(warnings(&run(&lab, &["job", "set", KILOGRAM, "--operator", "Technician"]).ends(0, &[])), 0);
    assert_eq!(warnings(&run(&lab, &["run", KILOGRAM]).ends(0, &[])), 1);
    let refused = run(&lab, &["run", KILOGRAM, "--pdf", "out.pdf"]).ends(2, &["kilogram.toml:", "font find"]);
    assert_eq!(refused.err.matches("cannot be printed").count(), 1);

    let file = set.err.split("font add \"").nth(1).unwrap().split('"').next().unwrap();
    run(&lab, &["font", "add", file]).ends(0, &["Added DejaVu Serif"]);
    run(&lab, &["font", "add", file]).ends(0, &["already has"]);
    assert!(lab.text("lab.toml").contains("fallback_fonts = [\"fonts/both.ttc#1\"]"));
    fs::remove_dir_all(lab.path("computer")).unwrap();
    assert_eq!(warnings(&run(&lab, &["run", KILOGRAM]).ends(0, &[])), 0);
    lab.issue(KILOGRAM).shows(&["𝐴𝐵", "Scales"]);
    assert!(Served::new(&lab).ask("GET /draft.pdf?name=kilogram", "").contains("+DejaVuSerif"));
}

#[test]
fn the_offered_line_of_lab_toml_works_as_it_stands() {
    let lab = Lab::new();
    lab.put("computer/fonts/it's a font.ttf", serif(0));
    let planned = run(&lab, &["plan", "1 kg", "--class", "E2", "--customer", NAME]);
    assert_eq!(warnings(&planned), 1, "{}", planned.err);
    let line = planned.err.lines().find(|line| line.contains("fallback_fonts = ")).unwrap();
    lab.put("lab.toml", format!("{line}\n{}", lab.text("lab.toml")));
    run(&lab, &["font", "find", NAME]).ends(0, &["every letter"]);
}

#[test]
fn a_fonts_limits_on_embedding_are_kept() {
    let lab = Lab::new();
    for limits in [0x0002, 0x0200] {
        lab.put("computer/fonts/serif.ttf", serif(limits));
        assert!(!run(&lab, &["font", "find", NAME]).out.contains("serif.ttf"));
        run(&lab, &["font", "add", "computer/fonts/serif.ttf"]).ends(2, &["does not allow embedding"]);
    }
    assert!(!lab.path("fonts").exists());

    // One that may not be subset goes in whole.
    lab.put("computer/fonts/serif.ttf", serif(0x0104));
    run(&lab, &["font", "add", "computer/fonts/serif.ttf"]).ends(0, &[]);
    run(&lab, &["job", "set", KILOGRAM, "--customer", NAME, "--address", "1 Road"]).ends(0, &[]);
    let pdf = String::from_utf8_lossy(&lab.issue(KILOGRAM).pdf()).into_owned();
    assert!(pdf.contains("/DejaVuSerif") && !pdf.contains("+DejaVuSerif"));
}

#[test]
fn a_font_that_cannot_be_used_changes_nothing() {
    let lab = Lab::new();
    let settings = lab.text("lab.toml");
    lab.put("serif.ttf", serif(0));
    lab.put("cut.ttf", &serif(0)[..2000]);
    lab.put("fonts/serif.ttf", "another");
    for (file, says) in [
        ("none.ttf", "no such file"),
        ("cut.ttf", "cannot be read"),
        ("serif.ttf#3", "counted from 0"),
        ("serif.ttf", "another font"),
    ] {
        run(&lab, &["font", "add", file]).ends(2, &[says]);
    }
    assert_eq!((lab.text("lab.toml"), lab.text("fonts/serif.ttf")), (settings, "another".to_owned()));
}

#[test]
fn the_workbench_warns_where_a_name_is_entered() {
    let lab = Lab::new();
    let served = Served::new(&lab);
    let name: String = THAI.bytes().map(|byte| format!("%{byte:02X}")).collect();
    let version = |page: &str| served.hidden(page, "version");
    for (request, form) in [
        ("POST /job?name=kilogram", format!("version={}&customer.name={name}", version("/job?name=kilogram"))),
        ("POST /new", format!("date=2026-03-24&weights=200+g&class=F1&material=stainless+steel&customer.name={name}")),
        ("POST /settings", format!("version={}&name={name}", version("/settings"))),
    ] {
        let answer = served.ask(request, &form);
        let next =
            answer.lines().find_map(|line| line.strip_prefix("location: ")).unwrap_or_else(|| panic!("{answer}"));
        let page = served.ask(&format!("GET {next}"), "");
        assert_eq!(page.matches(&format!("“{THAI}” cannot be printed")).count(), 1, "{request}: {page}");
    }
}

#[test]
fn arabic_and_hebrew_need_no_other_font_and_leave_figures_whole() {
    let folder =
        Job::kilogram().with_top("customer = 'חברת דוגמה'\nnotes = ['طلب 2026-0001 وزن 2 kg + 0.5 mg']").write();
    folder.run(&["run", "procedure.toml", "--pdf", "out.pdf"]).ends(0, &[]);
    let text = pdf_pages(&fs::read(folder.path("out.pdf")).unwrap()).join(" ");
    // This reader gives glyphs from the left.
    assert!(text.contains("המגוד תרבח") && text.contains("2 kg + 0.5 mg نزو 2026-0001 بلط"), "{text}");
}

#[test]
fn a_chart_leaves_the_shaping_of_its_text_to_the_browser() {
    let folder = Job::example("f1-weight").write();
    let procedure = fs::read_to_string(folder.path("procedure.toml")).unwrap();
    let id = Job::example("f1-weight").evaluate().weights[0].id.clone();
    folder.put("procedure.toml", procedure.replace(&format!("\"{id}\""), "\"وزن 12-3\""));
    folder.run(&["run", "procedure.toml", "--chart", "chart.svg"]).ends(0, &[]);
    let chart = fs::read_to_string(folder.path("chart.svg")).unwrap();
    assert!(chart.contains("direction=\"rtl\"") && chart.contains(">وزن<") && chart.contains(" 12-3"), "{chart}");
}
