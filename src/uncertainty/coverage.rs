//! Coverage factors and critical values.

use statrs::distribution::{ChiSquared, ContinuousCDF, FisherSnedecor, Normal, StudentsT};

/// The coverage probability that k = 2 has for a normal distribution.
pub(crate) const PROBABILITY: f64 = 0.9545;

/// Below this many degrees of freedom, an input that dominates a weight's uncertainty calls for Student's t.
pub(crate) const FEW_DOF: f64 = 9.0;

/// 2, or Student's t where there are fewer than 50 degrees of freedom (EA-4/02, Annex E).
pub(crate) fn factor(dof: f64) -> f64 {
    if dof < 50.0 { student_t(PROBABILITY, whole_dof(dof)) } else { 2.0 }
}

/// From here on Student's t is taken as normal: they differ by less than 0.003 %.
const LARGE_DOF: f64 = 1e5;

/// The factor that covers `probability` of a t distribution, both tails left out.
pub(crate) fn student_t(probability: f64, dof: f64) -> f64 {
    let quantile = ((1.0 + probability) / 2.0).clamp(0.0, 1.0);
    match StudentsT::new(0.0, 1.0, dof) {
        Ok(t) if dof < LARGE_DOF => t.inverse_cdf(quantile),
        _ => Normal::standard().inverse_cdf(quantile),
    }
}

/// The ratio of two variances that chance stays below with this probability.
pub(crate) fn fisher_f(probability: f64, dof: f64, dof_below: f64) -> f64 {
    match FisherSnedecor::new(dof, dof_below) {
        Ok(f) if dof_below < LARGE_DOF => f.inverse_cdf(probability),
        _ => ChiSquared::new(dof).map_or(f64::NAN, |chi_squared| chi_squared.inverse_cdf(probability) / dof),
    }
}

/// Degrees of freedom rounded down, where 1.9999999999 is a float's way to say 2.
pub(crate) fn whole_dof(dof: f64) -> f64 {
    (dof * (1.0 + 1e-9)).floor().max(1.0)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn factors_match_gum_table_g_2() {
        // The self-test has the rest of the table.
        let table = [(1.0, 13.97), (100.0, 2.025), (f64::INFINITY, 2.0)];
        for (dof, k) in table {
            assert!((student_t(PROBABILITY, dof) - k).abs() < 0.005, "{dof}");
        }
    }

    #[test]
    fn the_factor_is_2_from_50_degrees_of_freedom_on() {
        assert!((factor(1.9) - 13.97).abs() < 0.005);
        assert!((factor(45.9) - 2.06).abs() < 0.005);
        assert_eq!(factor(50.0), 2.0);
    }

    #[test]
    fn critical_values_match_the_f_table() {
        for (dof, below, f) in [(1.0, 10.0, 4.96), (4.0, 20.0, 2.87), (6.0, f64::INFINITY, 2.10), (10.0, 60.0, 1.99)] {
            assert!((fisher_f(0.95, dof, below) - f).abs() < 0.005, "{dof} {below}");
        }
    }

    #[test]
    fn noise_does_not_cost_a_degree_of_freedom() {
        assert_eq!(whole_dof(1.999_999_999_999_8), 2.0);
        assert_eq!(whole_dof(2.99), 2.0);
    }
}
