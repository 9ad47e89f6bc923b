//! The templates, and the filters that they may use.

use tera::{Kwargs, State, Tera, TeraResult, Value};

use super::address::encoded;
use super::refusal::in_print;
use crate::quantity::print;

pub(crate) fn load<'f>(files: impl Iterator<Item = (&'f str, &'f str)>) -> TeraResult<Tera> {
    let mut tera = Tera::new();
    tera.register_filter("url", |text: &str, _: Kwargs, _: &State| encoded(text));
    tera.register_filter("prose", |text: &str, _: Kwargs, _: &State| in_print(text));
    tera.register_filter("sentence", |text: &str, _: Kwargs, _: &State| print::capitalised(&in_print(text)));
    tera.register_filter("count", count);
    tera.register_filter("at", at);
    tera.register_test("within", is_within);
    // Their indentation would be half of a weighing sheet, which is sent with every reading.
    let unindented = |text: &str| text.lines().map(str::trim_start).collect::<Vec<_>>().join("\n");
    let templates = files.filter(|(name, _)| name.ends_with(".html"));
    tera.add_raw_templates(templates.map(|(name, text)| (name, unindented(text))))?;
    Ok(tera)
}

/// `3 | count(of="row")` is "3 rows".
fn count(number: usize, arguments: Kwargs, _: &State) -> TeraResult<String> {
    Ok(print::count(number, arguments.must_get::<&str>("of")?))
}

/// `form | at(path="weights.2.serial")`. A field that the form's struct lacks is an error.
fn at(form: &Value, arguments: Kwargs, _: &State) -> TeraResult<Value> {
    let path = arguments.must_get::<&str>("path")?;
    // A form whose keys the laboratory lists has each path as one name.
    if let Some((_, value)) = form.as_map().and_then(|all| all.iter().find(|(key, _)| key.as_str() == Some(path))) {
        return Ok(if value.is_none() { Value::from("") } else { value.clone() });
    }
    let mut value = form;
    for name in path.split('.') {
        if value.is_none() {
            break;
        }
        let in_list = value.as_array().and_then(|list| list.get(name.parse::<usize>().ok()?));
        let in_table = || value.as_map()?.iter().find(|(key, _)| key.to_string() == name).map(|(_, value)| value);
        value = in_list.or_else(in_table).ok_or_else(|| tera::Error::message(format!("the form has no `{path}`")))?;
    }
    Ok(if value.is_none() { Value::from("") } else { value.clone() })
}

/// Whether an objection's path is that of a field, or lies within it.
fn is_within(path: &Value, arguments: Kwargs, _: &State) -> TeraResult<bool> {
    let field = arguments.must_get::<&str>("field")?;
    let rest = path.as_str().and_then(|path| path.strip_prefix(field));
    Ok(rest.is_some_and(|rest| rest.is_empty() || rest.starts_with('.')))
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    fn rendered(markup: &str) -> TeraResult<String> {
        let files = [("components.html", include_str!("../frame/components.html")), ("page.html", markup)];
        let values = json!({
            "form": { "name": "<i>\"", "class": "F1", "is_set": true, "rows": [{ "density": "8" }] },
            "refusal": { "objections": [{ "field": "rows.0.density.U", "text": "No `U`." }, { "field": null }] },
        });
        let page = load(files.into_iter())?.render("page.html", &tera::Context::from_serialize(&values)?)?;
        Ok(page.split_whitespace().collect::<Vec<_>>().join(" "))
    }

    #[test]
    fn a_field_shows_what_was_typed_and_its_own_objection() {
        for (markup, wanted) in [
            (r#"{{ <field name="name" label="N" data_x="1" required={true} /> }}"#, r#"value="&lt;i&gt;&quot;""#),
            (r#"{{ <field name="name" label="N" data_x="1" hint="Hint" /> }}"#, r#"data-x="1" /> <small"#),
            (r#"{{ <lines name="name" label="N" hint="Hint" /> }}"#, ">Hint</small>"),
            (r#"{{ <choice name="class" label="C" options={["E2", "F1"]} /> }}"#, r#""F1" selected>"#),
            (r#"{{ <choice name="class" label="C" options={[{"value": 1, "label": "One"}]} /> }}"#, ">One<"),
            (r#"{{ <tick name="is_set" label="S" /> }}"#, " checked "),
            (r#"{{ <cell name="rows.0.density" label="D" /> }}"#, r#"class="error">No “U”.<"#),
            (r#"{{ <hidden name="other" value={3} /> }}"#, r#"value="3""#),
        ] {
            let page = rendered(markup).unwrap();
            assert!(page.contains(wanted), "{page}");
            assert_eq!(page.contains("aria-invalid"), markup.contains("density"), "{page}");
        }
        assert!(rendered(r#"{{ <field name="misspelt" label="N" /> }}"#).is_err());
    }
}
