//! Loads a *saved code*, which is a JSON object that the `code` or `search` command printed, and
//! checks the parameters that it claims. The JSON holds the code's polynomials or matrix. It may
//! also hold a *recipe*, which records how the code is constructed.

use std::path::Path;
use std::time::Duration;

use necklaces::codes::{Base, Code, LinearCode, Proof, Share};
use necklaces::{Category, Control, Field, Notation, Problem, Word, limits};
use serde_json::{Value, from_value};

use super::input::Input;
use crate::common::code::{Hull, Measure, Measuring, recipe};
use crate::common::text::output::merged;
use crate::common::text::{Failure, Fallible};
use crate::common::write::code::parameters;

/// The JSON keys that are verified by equality: each saved value must equal the value recomputed
/// from the code.
const EXACT_KEYS: [&str; 5] = ["length", "dimension", "distance", "griesmer", "weights"];

/// The time limit for proving a saved code's claimed distance again. Such a proof is needed when a
/// classical code, such as a BCH code, claims more than its theorem guarantees. The limit is
/// generous: the search that saved the code spent far less on its proof.
const PROOF_TIME_LIMIT: Duration = Duration::from_secs(4);

/// If a saved code has at most this many codewords, its claimed distance is checked by enumerating
/// them all. At that size, enumeration is quicker than applying a theorem or searching for a
/// low-weight codeword.
const SMALL_CODE_WORDS: u64 = 1 << 16;

/// A code restored from JSON that this program wrote, together with what the JSON claims about it.
#[derive(Clone)]
pub struct Saved {
    pub code: LinearCode,
    /// The notation in which the JSON writes the code's polynomials.
    pub notation: Notation,
    /// The original JSON object, which holds the claimed parameters and the record of the code's
    /// construction.
    object: Value,
}

/// Returns the error for a JSON key that is absent or has an unusable value.
fn missing(key: &str) -> Failure {
    Failure::input(
        format!("it has no usable \"{key}\""),
        "give the JSON that code or search printed",
    )
}

/// Returns the JSON object in a file. Fails unless the file holds exactly one saved code.
pub fn only_object(path: &Path) -> Fallible<Value> {
    let mut objects =
        Input::file(path)?.saved_codes().map_err(|failure| failure.at(path.display()))?;
    let only = match (objects.pop(), objects.is_empty()) {
        (Some(object), true) => Ok(object),
        _ => Err(Failure::input(
            "it does not hold one saved code",
            "give a file with the JSON of code or search",
        )),
    };
    only.map_err(|failure| failure.at(path.display()))
}

impl Saved {
    /// Restores the saved code in a file, which must hold exactly one.
    pub fn open(path: &Path, control: &Control) -> Fallible<Self> {
        Self::restore(only_object(path)?, Notation::Poly, control)
            .map_err(|failure| failure.at(path.display()))
    }

    /// Restores a code and its recipe from a JSON object. If the object does not say which notation
    /// its polynomials are in, they are read in `notation`.
    pub fn restore(object: Value, notation: Notation, control: &Control) -> Fallible<Self> {
        Self::without_recipe(object, notation, control)?.with_recipe(control)
    }

    /// If the JSON has a recipe, checks that it gives this code, and attaches it to the code. This
    /// may be slow, as the code is constructed again.
    pub fn with_recipe(self, control: &Control) -> Fallible<Self> {
        Ok(Self { code: recipe::restore(self.code, &self.object["recipe"], control)?, ..self })
    }

    /// Restores a code from the polynomials or the matrix in a JSON object, ignoring its recipe.
    /// Distance bounds that depend on the construction, such as a BCH code's, are unavailable until
    /// [`with_recipe`](Self::with_recipe) is called.
    pub fn without_recipe(
        mut object: Value,
        notation: Notation,
        control: &Control,
    ) -> Fallible<Self> {
        let text = |key: &str| match &object[key] {
            Value::String(text) => Ok(text.clone()),
            Value::Number(number) => Ok(number.to_string()),
            _ => Err(missing(key)),
        };
        let in_file = |error| Failure::from(error).without_parameter();
        if object["polynomials"].is_null()
            && !(object["matrix"].is_null() && object["construction"].is_null())
        {
            let field =
                Field::new(Problem::parse_q(&text("q")?).map_err(in_file)?).map_err(in_file)?;
            let rows: Vec<Vec<u16>> =
                from_value(object["matrix"].take()).map_err(|_| missing("matrix"))?;
            let code = LinearCode::from_rows(&field, &rows, control).map_err(in_file)?;
            // The saved description is kept only for a bare matrix. Any other recipe is checked
            // when it is rebuilt, and then supplies its own description.
            let code = match object["construction"].as_str() {
                Some(construction) => code.described(construction),
                None => code,
            };
            return Ok(Self { code, notation: Notation::Poly, object });
        }

        let problem =
            Problem::parse(&text("q")?, &text("n")?, &text("lambda")?, Category::TwistedScaled)
                .map_err(in_file)?;
        let notation = text("notation").map_or(Ok(notation), |name| name.parse())?;
        let word = |(number, value): (usize, &Value)| {
            let text = value.as_str().ok_or_else(|| missing("polynomials"))?;
            Word::parse(&problem, text, notation).map_err(|error| match error.column() {
                Some(column) => {
                    Failure::from(error).at(format!("polynomial {number}, column {column}"))
                }
                None => error.into(),
            })
        };
        let listed = object["polynomials"].as_array().ok_or_else(|| missing("polynomials"))?;
        let most = (limits::CODE_LENGTH / problem.n()) as usize + 1;
        let words = (1..).zip(listed).take(most).map(word).collect::<Fallible<_>>()?;
        Ok(Self { code: Code::new(&problem, words)?.into(), notation, object })
    }

    /// Returns the lower bound on the minimum distance that the JSON claims, under `distance` or
    /// `at_least`. `None` if it has neither.
    pub fn claimed_distance(&self) -> Option<u64> {
        self.object["distance"].as_u64().or(self.object["at_least"].as_u64())
    }

    /// Returns whether the code comes from a classical construction, such as BCH or Reed–Solomon,
    /// for which a theorem bounds the distance.
    fn rests_on_theorem(&self) -> bool {
        !matches!(self.code.recipe().base(), Base::QuasiTwisted { .. } | Base::Matrix { .. })
    }

    /// Returns whether the code has few enough codewords to enumerate them all quickly.
    fn is_small(&self) -> bool {
        self.code.dimension() <= SMALL_CODE_WORDS.ilog(self.code.field().q()).into()
    }

    /// Returns whether [`quick_proof`](Self::quick_proof) will accept the claimed distance without
    /// proving it. That happens if the code has too many codewords to enumerate quickly, and does
    /// not come from a classical construction, such as BCH, with a theorem for its distance.
    pub fn is_on_trust(&self) -> bool {
        self.claimed_distance().is_some() && !self.is_small() && !self.rests_on_theorem()
    }

    /// Returns bounds on the code's distance, without spending long on proving the distance that
    /// the JSON claims.
    ///
    /// The claim is proved again if the code has few codewords, or comes from a classical
    /// construction such as BCH. Otherwise the claim is trusted, provided that nothing else in the
    /// JSON contradicts it. If the JSON claims no distance, the distance is computed.
    pub fn quick_proof(&self, control: &Control) -> Fallible<Proof> {
        let Some(claim) = self.claimed_distance() else {
            let mut measuring = self.measuring(false, control)?;
            measuring.run(control, |_, _| ())?;
            return self.verify(Some(&measuring.measure())).map(|_| measuring.proof);
        };
        let is_weighed = self.is_small() && self.code.weigh(control)?.distance() >= claim;
        let needs_proof = !is_weighed && !self.is_on_trust();
        let mut measuring = match needs_proof {
            true => Measuring::new(&self.code, false, control)?,
            false => Measuring::with_proof(&self.code, Proof::without_theorem(&self.code)?, false),
        };
        self.offer_lightest(&mut measuring, control)?;
        match needs_proof {
            true => measuring.prove_at_least(claim, &control.within(PROOF_TIME_LIMIT)),
            false => measuring.proof.assume(claim),
        }
        if control.is_cancelled() && measuring.proof.bracket().at_least() < claim {
            return Err(Failure::Other("there was no time to check its claim".into()));
        }
        self.verify(Some(&measuring.measure()))?;
        Ok(measuring.proof)
    }

    /// Returns a warning if the JSON claims a greater distance than the lower bound `proved`. This
    /// applies only to codes from a classical construction, such as BCH, for which a theorem bounds
    /// the distance.
    pub fn overclaim_warning(&self, proved: u64) -> Option<Failure> {
        let claim =
            self.claimed_distance().filter(|&claim| claim > proved && self.rests_on_theorem())?;
        Some(Failure::input(
            format!(
                "it claims a distance of at least {claim}, but its recipe shows only {proved}, which is taken instead"
            ),
            "if the claim is true, code can prove it with more time",
        ))
    }

    /// Prepares to compute the code's distance and, if `wants_weights` is set, its weight
    /// distribution. If the JSON includes a low-weight codeword, its weight is the first upper
    /// bound on the distance.
    pub fn measuring(&self, wants_weights: bool, control: &Control) -> Fallible<Measuring> {
        let mut measuring = Measuring::new(&self.code, wants_weights, control)?;
        self.offer_lightest(&mut measuring, control)?;
        Ok(measuring)
    }

    /// If the JSON has a low-weight codeword under the key `lightest`, gives it to `measuring` as
    /// an upper bound on the distance. Fails if that vector is not a nonzero codeword, or if its
    /// weight contradicts the JSON's upper bound `at_most`.
    pub fn offer_lightest(&self, measuring: &mut Measuring, control: &Control) -> Fallible {
        if self.object["lightest"].is_null() {
            return Ok(());
        }
        let word: Vec<u16> =
            from_value(self.object["lightest"].clone()).map_err(|_| missing("lightest"))?;
        let weight = word.iter().filter(|&&symbol| symbol != 0).count() as u64;
        let is_capped = |at_most| at_most < weight && at_most >= self.code.upper_bound().distance();
        let is_claimed = self.object["at_most"]
            .as_u64()
            .is_none_or(|at_most| at_most == weight || is_capped(at_most));
        if measuring.proof.offer(&word, control)? && weight > 0 && is_claimed {
            return Ok(());
        }
        Err(Failure::input(
            "its \"lightest\" is not a codeword of weight \"at_most\"",
            "remove \"lightest\" to measure it as it is",
        ))
    }

    /// A distance proof can be split among several jobs. This returns the partial result that one
    /// such job saved under the JSON key `shard`.
    pub fn share(&self) -> Fallible<Share> {
        let number = |key: &str| self.object["shard"][key].as_u64().ok_or_else(|| missing("shard"));
        let plan = number("plan")?.try_into().map_err(|_| missing("shard"))?;
        Ok(Share::new(number("index")?, number("count")?, number("at_least")?, plan)?)
    }

    /// Checks the JSON's claims against the code, and against the computed distance bounds and
    /// weights in `measure`. Fails on a contradiction. Returns `true` if every claim is confirmed,
    /// and `false` if too little has been computed to confirm some of them.
    pub fn verify(&self, measure: Option<&Measure>) -> Fallible<bool> {
        self.verify_with(measure, &self.claimed_hulls(&Control::new())?.unwrap_or_default())
    }

    /// Computes the code's hulls as [`Hull::all`] does, or returns `None` if the JSON states none.
    pub fn claimed_hulls(&self, control: &Control) -> Fallible<Option<Vec<Hull>>> {
        let is_claimed = Hull::KEYS.iter().any(|&key| !self.object[key].is_null());
        Ok(is_claimed.then(|| Hull::all(&self.code, control)).transpose()?)
    }

    /// Does what [`Saved::verify`] does, given the code's `hulls`. If that list is empty, the
    /// claims about hulls are not checked.
    pub fn verify_with(&self, measure: Option<&Measure>, hulls: &[Hull]) -> Fallible<bool> {
        let open = measure.filter(|known| known.distance().is_none());
        let capped = open.map(|known| known.capped(self.code.upper_bound()));
        let saved = &self.object;
        let measured = parameters(&self.code, capped.as_ref().or(measure));
        let (at_least, at_most) = measure
            .map_or((1, u64::MAX), |known| (known.bracket.at_least(), known.bracket.at_most()));
        let source = if self.code.one_generator().is_some() {
            "its polynomials give"
        } else {
            "its matrix gives"
        };
        let refusal = |key: &str, truth: String| {
            Err(Failure::input(
                format!("{source} {truth}"),
                format!("remove \"{key}\" to measure it as it is"),
            ))
        };
        let is_claimed = |key: &&str| !saved[*key].is_null();
        for key in EXACT_KEYS.into_iter().filter(is_claimed) {
            match &measured[key] {
                truth if truth.is_null() || *truth == saved[key] => {}
                _ if key == "weights" => return refusal(key, "other weights".into()),
                truth => return refusal(key, format!("{key} {truth}, not {}", saved[key])),
            }
        }
        if !hulls.is_empty() {
            let hulls = merged(hulls.iter().map(Hull::to_json));
            if let Some(key) =
                Hull::KEYS.into_iter().filter(is_claimed).find(|&key| saved[key] != hulls[key])
            {
                return refusal(key, format!("{key} {}, not {}", hulls[key], saved[key]));
            }
        }
        for key in ["distance", "at_least", "lower_bound", "at_most"] {
            let Some(claim) = saved[key].as_u64() else { continue };
            if key != "at_most" && claim > at_most {
                return refusal(
                    key,
                    format!("a word of weight {at_most}, though \"{key}\" is {claim}"),
                );
            }
            if ["distance", "at_most"].contains(&key) && claim < at_least {
                return refusal(
                    key,
                    format!("a distance of at least {at_least}, though \"{key}\" is {claim}"),
                );
            }
        }
        let is_settled =
            EXACT_KEYS.into_iter().filter(is_claimed).all(|key| !measured[key].is_null());
        Ok(is_settled && self.claimed_distance().is_none_or(|claim| claim <= at_least))
    }
}
