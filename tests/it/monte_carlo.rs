//! Monte Carlo, beyond the published case in fixtures/cases.

use ponderal::Status::{Pass, Warn};

use crate::checks::gives;
use crate::support::{Job, assert_close};

fn with_dof(dof: impl std::fmt::Display) -> Job {
    Job::new(&format!(
        "[[reference]]\nid = 'R'\nnominal = '1 g'\nconventional_mass = '1 g'\n[[test]]\nid = 'T'\nnominal = '1 g'\n\
         [[comparison]]\na = 'R'\nb = 'T'\nbuoyancy = {{ u = '0 mg' }}\ndifference = {{ value = '0 mg', u = '1 mg', dof = {dof} }}\n\
         [monte_carlo]\ntrials = 200000"
    ))
}

#[test]
fn a_type_a_input_follows_students_t() {
    let found = with_dof(10).evaluate().weights[0].monte_carlo.clone().unwrap();
    assert_close(found.u_mg.unwrap(), 1.25_f64.sqrt(), 0.01);
    assert_close((found.high_mg - found.low_mg) / 2.0, 2.228, 0.02);
    gives(with_dof(10), "monte_carlo.validates", Pass);
    let few = with_dof(2).evaluate().weights[0].monte_carlo.clone().unwrap();
    assert_close((few.high_mg - few.low_mg) / 2.0, 4.303, 0.08);
    assert_eq!(few.u_mg, None);
    gives(with_dof(2), "monte_carlo.variance", Warn);
    assert_close(few.first_order_low_mg, -4.303, 2e-3);
    assert_close(few.first_order_high_mg, 4.303, 2e-3);
}

#[test]
fn a_mean_and_a_u_are_given_only_where_they_exist() {
    for (dof, exist) in [(1.0, (false, false)), (1.05, (true, false)), (2.1, (true, true))] {
        let found = with_dof(dof).with("200000", "1000").evaluate().weights.remove(0).monte_carlo.unwrap();
        assert_eq!((found.mean_mg.is_some(), found.u_mg.is_some()), exist);
    }
}

#[test]
fn a_seed_gives_the_same_result_on_any_number_of_threads() {
    let folder = Job::case("combined-references").write();
    let run = |seed: &str, threads: &str| {
        let mut command = folder.command(&["run", "procedure.toml", "--json", "--monte-carlo=40000", "--seed", seed]);
        String::from_utf8(command.env("RAYON_NUM_THREADS", threads).output().unwrap().stdout).unwrap()
    };
    let one = run("7", "1");
    assert!(
        one.contains("low_mg") && one == run("7", "5") && one != run("8", "1").replace("\"seed\": 8", "\"seed\": 7")
    );
}

#[test]
fn a_linear_model_gives_its_first_order_u_with_every_covariance() {
    for name in ["combined-references", "msl-weight-set", "kilogram-prototype"] {
        for weight in Job::case(name).and("[monte_carlo]\ntrials = 20000").evaluate().weights {
            let Some(u) = weight.monte_carlo.unwrap().u_mg else { continue };
            let t_inflation = |line: &ponderal::BudgetLine| {
                line.dof.map_or(0.0, |dof| line.contribution_mg.powi(2) * 2.0 / (dof - 2.0))
            };
            let expected = weight.u_second_order_mg.powi(2) + weight.budget.iter().map(t_inflation).sum::<f64>();
            assert_close(u / expected.sqrt(), 1.0, 0.03);
        }
    }
}

#[test]
fn charts_are_written_in_the_format_of_their_ending() {
    let folder = with_dof(10).write();
    folder.run(&["run", "procedure.toml", "--histogram", "h.png", "--chart", "b.jpg"]).ends(0, &[]);
    for (name, format) in [("h.png", image::ImageFormat::Png), ("b.jpg", image::ImageFormat::Jpeg)] {
        assert!(
            image::load_from_memory_with_format(&std::fs::read(folder.path(name)).unwrap(), format).unwrap().width()
                > 1000
        );
    }
    folder.run(&["run", "procedure.toml", "--chart", "b.gif"]).ends(2, &[".svg"]);
}
