//! The few numbers of a semigroup from which most fields of a census follow by a formula.

/// What is known of a semigroup other than N, or of all those in one cell of a count.
#[derive(Clone, Copy, Default)]
pub(super) struct Profile {
    pub(super) multiplicity: Option<i64>,
    pub(super) frobenius: Option<i64>,
    pub(super) genus: Option<i64>,
    pub(super) embedding_dimension: Option<i64>,
    /// The number of minimal generators below the Frobenius number.
    pub(super) small_generators: Option<i64>,
    pub(super) r#type: Option<i64>,
}

/// The value of a field, if the profile has all that it takes. A truth value is 0 or 1.
pub(super) type Formula = fn(&Profile) -> Option<i64>;

impl Profile {
    /// That of ⟨2, 3⟩, with nothing left out. A formula is tried on parts of it to learn what it takes.
    pub(super) const WHOLE: Profile = Profile {
        multiplicity: Some(2),
        frobenius: Some(1),
        genus: Some(1),
        embedding_dimension: Some(2),
        small_generators: Some(0),
        r#type: Some(1),
    };

    pub(super) fn of_size(multiplicity: u32, frobenius: u32, genus: u32) -> Self {
        Profile {
            multiplicity: Some(multiplicity.into()),
            frobenius: Some(frobenius.into()),
            genus: Some(genus.into()),
            ..Profile::default()
        }
    }

    /// With so many minimal generators below the Frobenius number, and above it.
    pub(super) fn with_generators(self, small: u32, large: u32) -> Self {
        Profile { small_generators: Some(small.into()), embedding_dimension: Some((small + large).into()), ..self }
    }

    fn conductor(&self) -> Option<i64> {
        Some(self.frobenius? + 1)
    }

    /// The number of elements below the conductor.
    fn small_elements(&self) -> Option<i64> {
        Some(self.conductor()? - self.genus?)
    }

    /// 2·genus − F, which bounds the type.
    fn defect(&self) -> Option<i64> {
        Some(2 * self.genus? - self.frobenius?)
    }

    fn eliahou_number(&self) -> Option<i64> {
        let depth = self.frobenius? / self.multiplicity? + 1;
        let large_generators = self.embedding_dimension? - self.small_generators?;
        Some(self.small_generators? * self.small_elements()? + depth * large_generators - self.conductor()?)
    }
}

/// The formula for the field of this name.
pub(super) fn formula(name: &str) -> Option<Formula> {
    Some(match name {
        "multiplicity" | "apery_size" => |own| own.multiplicity,
        "frobenius_number" => |own| own.frobenius,
        "conductor" => Profile::conductor,
        "genus" => |own| own.genus,
        "embedding_dimension" => |own| own.embedding_dimension,
        "type" => |own| own.r#type,
        "symmetric" | "gorenstein" => |own| Some((own.defect()? == 1).into()),
        "pseudo_symmetric" => |own| Some((own.defect()? == 2).into()),
        "irreducible" => |own| Some((own.defect()? <= 2).into()),
        "almost_symmetric" => |own| Some((own.defect()? == own.r#type?).into()),
        "maximal_embedding_dimension" => |own| Some((own.embedding_dimension? == own.multiplicity?).into()),
        "wilf_number" => |own| Some(own.embedding_dimension? * own.small_elements()? - own.conductor()?),
        "eliahou_number" => Profile::eliahou_number,
        _ => return None,
    })
}

/// A test that every semigroup with the property of this name passes, and that most others fail.
pub(super) fn necessary(name: &str) -> Option<Formula> {
    match name {
        "arf" | "saturated" => formula("maximal_embedding_dimension"),
        "complete_intersection" | "free" | "telescopic" | "tangent_cone_gorenstein" => formula("symmetric"),
        _ => None,
    }
}
