//! Which colours pair up under the reverse complement, when the colours have names.

use super::alphabet::Alphabet;

/// The bases of DNA and RNA that pair with each other, followed by the IUPAC codes for sets of
/// bases. `S`, `W` and `N` are their own partners.
const BASE_PAIRS: [(&str, &str); 10] = [
    ("A", "T"),
    ("A", "U"),
    ("C", "G"),
    ("R", "Y"),
    ("K", "M"),
    ("B", "V"),
    ("D", "H"),
    ("S", "S"),
    ("W", "W"),
    ("N", "N"),
];
/// The bases themselves. An alphabet with none of them, such as `R,Y` for red and yellow, is not
/// taken to be about DNA.
const BASES: [&str; 5] = ["A", "C", "G", "T", "U"];

/// If the alphabet's names are bases, each with its partner among them, returns the partner of each
/// colour. The names may be in either letter case, and in any order.
pub fn base_partners(alphabet: &Alphabet) -> Option<Vec<u16>> {
    if alphabet.names().len() > 2 * BASE_PAIRS.len() {
        return None;
    }
    let names: Vec<String> = alphabet.names().iter().map(|name| name.to_uppercase()).collect();
    let partner = |name: &String| {
        let pairs_with = |other: &String| {
            BASE_PAIRS.contains(&(name, other)) || BASE_PAIRS.contains(&(other, name))
        };
        names.iter().position(pairs_with).map(|colour| colour as u16)
    };
    let partners: Vec<u16> = names.iter().map(partner).collect::<Option<_>>()?;
    let are_mutual = (0..).zip(&partners).all(|(c, &partner)| partners[usize::from(partner)] == c);
    let has_a_base = names.iter().any(|name| BASES.contains(&name.as_str()));
    (are_mutual && has_a_base).then_some(partners)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn bases_pair_by_name_in_any_order_and_other_names_do_not() {
        let partners = |names| base_partners(&Alphabet::parse(names).unwrap());
        assert_eq!(partners("ACGT"), Some(vec![3, 2, 1, 0]));
        assert_eq!(partners("aucg"), Some(vec![1, 0, 3, 2]));
        assert_eq!(partners("ACGTN"), Some(vec![3, 2, 1, 0, 4]));
        for names in ["ABCD", "ACG", "ACGTU", "RYN", "red,blue"] {
            assert_eq!(partners(names), None, "{names}");
        }
    }
}
