//! The customer's check of one PDF.

use crate::laboratory::{E2, KILOGRAM, Lab};
use crate::support::Folder;

#[test]
fn a_pdf_alone_shows_its_key_its_result_and_any_change() {
    let (lab, customer) = (Lab::new(), Folder::new());
    let (pdf, key) = (lab.issue(KILOGRAM).pdf(), lab.run(&["key"]).out.trim().to_owned());
    customer.put("c.pdf", &pdf);
    customer.put("lab.pub", lab.text(&format!("keys/{}.pub", &key[..16])));
    customer.run(&["verify", "c.pdf"]).ends(0, &[&key, "EXAMPLE-0001", "1 kg + 0.112 mg", "same results", "--key"]);
    for given in [key.as_str(), "lab.pub"] {
        customer.run(&["verify", "c.pdf", "--key", given]).ends(0, &["the key that you gave"]);
    }
    customer.run(&["verify", "c.pdf", "--key", Lab::new().run(&["key"]).out.trim()]).ends(1, &["another key"]);
    customer.run(&["verify", "c.pdf", "--key", "abc"]).ends(2, &["not a public key"]);

    let flipped =
        (0..pdf.len()).step_by(pdf.len() / 25).map(|at| [&pdf[..at], &[pdf[at] ^ 1], &pdf[at + 1..]].concat());
    for changed in
        flipped.chain([[&pdf[..], b"\n"].concat(), pdf[..pdf.len() - 1].to_vec(), pdf[..pdf.len() / 2].to_vec()])
    {
        customer.put("c.pdf", changed);
        assert!(!customer.run(&["verify", "c.pdf"]).ends(1, &["NOT VERIFIED"]).out.contains("0.112"));
    }
}

#[test]
fn a_draft_has_no_seal_and_other_files_are_refused() {
    let lab = Lab::new();
    lab.run(&["run", KILOGRAM, "--pdf", "draft.pdf"]).ends(0, &[]);
    lab.run(&["verify", "draft.pdf"]).ends(1, &["no seal"]);
    lab.run(&["verify", "lab.toml"]).ends(2, &["not a PDF"]);
}

#[test]
fn raw_data_is_a_setting() {
    let lab = Lab::new();
    assert!(lab.issue(&lab.job(1)).carried().contains("-91.971"));
    lab.edit("lab.toml", "carry_raw_data = true", "carry_raw_data = false");
    let certificate = lab.issue(&lab.job(2));
    assert!(!certificate.carried().contains("-91.971"));
    lab.run(&["verify", certificate.record.join("certificate.pdf").to_str().unwrap()]).ends(0, &["no raw data"]);
}

#[test]
fn no_other_customers_data_goes_in() {
    let lab = Lab::new();
    lab.edit(KILOGRAM, "Example customer", "Secret customer");
    lab.edit(KILOGRAM, "ORDER-1", "Secret order");
    lab.append("lab.toml", "# Secret remark\n[[check]]\nid = 'Secret weight'\nnominal = '1 kg'");
    lab.issue(KILOGRAM);
    let resting = lab.issue(E2);
    lab.run(&["verify", resting.record.join("certificate.pdf").to_str().unwrap()]).ends(0, &["same results"]);
    lab.edit(KILOGRAM, "Secret", "Right");
    let amended = lab.certificate(&["amend", "EXAMPLE-0001", KILOGRAM, "--reason", "It went to the wrong customer"]);
    amended.shows(&["Customer: corrected."]);
    for certificate in [resting, amended] {
        assert!(
            !certificate.carried().contains("Secret")
                && !certificate.carried().contains(lab.path("").to_str().unwrap())
        );
    }
}
