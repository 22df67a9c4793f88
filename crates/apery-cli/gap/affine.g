# Affine semigroups, and the bases of matrices.

APERY.IsMatrix := function(rows)
  return IsRectangularTable(rows) and not IsEmpty(rows[1]) and ForAll(rows, row -> ForAll(row, IsInt));
end;

# Whether these are vectors of natural numbers, none of them 0.
APERY.AreGenerators := function(vectors)
  return APERY.IsMatrix(vectors) and ForAll(vectors, a -> Minimum(a) >= 0 and Maximum(a) > 0);
end;

# NumericalSgps hands vectors of length 1 to its functions for numbers, which have other orders. They come to us there.
APERY.IsAQuestion := function(vector, vectors)
  return APERY.AreGenerators(vectors) and APERY.AreGenerators([vector])
         and Length(vector) = Length(vectors[1]) and Length(vector) > 1;
end;

# GAP's completions grow fast with the number of vectors, and with the size of their entries. Each costs a multiple of
# this.
APERY.BasisSize := function(vectors)
  return 4 ^ Length(vectors) * Maximum(List(vectors, a -> Sum(a, AbsInt)));
end;

APERY.HilbertBasis := function(constraints)
  return APERY.Run(["solve", "--file=-", "--quiet"], rec(), JoinStringsWithSeparator(constraints, "\n")).directions;
end;

APERY.LinearForm := function(row)
  local Term;
  Term := i -> Concatenation("(", String(row[i]), ")*x", String(i));
  return JoinStringsWithSeparator(List([1 .. Length(row)], Term), "+");
end;

APERY.Route(["HilbertBasisOfSystemOfHomogeneousEquations"], [IsList, IsList], function(rows, moduli)
  local Equation;
  if not APERY.IsMatrix(rows) or Length(moduli) > Length(rows)
     or not IsDenseList(moduli) or not ForAll(moduli, IsPosInt)
     or not APERY.Pays(APERY.BasisSize(TransposedMat(rows)) * Product(moduli) / 2) then
    return fail;
  fi;
  Equation := function(i)
    if i > Length(moduli) then
      return Concatenation(APERY.LinearForm(rows[i]), " = 0");
    fi;
    return Concatenation(APERY.LinearForm(rows[i]), " = 0 mod ", String(moduli[i]));
  end;
  return APERY.HilbertBasis(List([1 .. Length(rows)], Equation));
end);

APERY.Route(["HilbertBasisOfSystemOfHomogeneousInequalities"], [IsList], function(rows)
  if not APERY.IsMatrix(rows) or not APERY.Pays(APERY.BasisSize(TransposedMat(rows)) * 4 ^ Length(rows) / 2) then
    return fail;
  fi;
  return APERY.HilbertBasis(List(rows, row -> Concatenation(APERY.LinearForm(row), " >= 0")));
end);

APERY.Route(["GraverBasis"], [IsList], function(rows)
  local basis;
  if not APERY.IsMatrix(rows) or not APERY.AreGenerators(TransposedMat(rows))
     or not APERY.Pays(50 * APERY.BasisSize(TransposedMat(rows))) then
    return fail;
  fi;
  basis := APERY.Ask("graver", TransposedMat(rows), rec()).basis;
  return Union(basis, -basis);
end);

# NumericalSgps gives the reduced Gröbner basis for the lexicographic order.
APERY.Route(["GeneratorsOfKernelCongruence"], [IsList], function(vectors)
  if not APERY.AreGenerators(vectors) or not APERY.Pays(20 * APERY.BasisSize(vectors)) then
    return fail;
  fi;
  return Set(APERY.Ask("groebner", vectors, rec(toric := true, order := "lex")).basis,
             binomial -> Set([binomial.lead, binomial.trail]));
end);

APERY.Route(["FactorizationsVectorWRTList"], [IsList, IsList], function(vector, vectors)
  if not APERY.IsAQuestion(vector, vectors)
     or not APERY.Pays(40 * APERY.Sums(Sum(vector), List(vectors, Sum))) then
    return fail;
  fi;
  return APERY.Ask("factorizations", vectors, rec(element := vector)).factorizations;
end);

APERY.Route(["BelongsToAffineSemigroup"], [IsList, IsAffineSemigroup and HasGenerators], function(vector, S)
  local vectors;
  vectors := Generators(S);
  if HasEquations(S) or HasAffineSemigroupInequalities(S) or HasPMInequality(S) or HasGaps(S)
     or not APERY.IsAQuestion(vector, vectors)
     or not APERY.Pays(APERY.Sums(Sum(vector), List(vectors, Sum)) / 2) then
    return fail;
  fi;
  return APERY.Ask("member", vectors, rec(element := vector)).member;
end);

# `compute` gets the minimal generators.
APERY.RouteAffine := function(names, compute)
  APERY.Route(names, [IsAffineSemigroup], function(S)
    local vectors;
    vectors := MinimalGenerators(S);
    if not APERY.AreGenerators(vectors) or Length(vectors[1]) = 1 or not APERY.Pays(20 * APERY.BasisSize(vectors)) then
      return fail;
    fi;
    return compute(vectors);
  end);
end;

APERY.RouteAffineField := function(names, field)
  APERY.RouteAffine(names, vectors -> APERY.Field(field, vectors));
end;

APERY.Route(["MinimalGenerators"], [IsAffineSemigroup and HasGenerators], function(S)
  if not APERY.AreGenerators(Generators(S)) or not APERY.Pays(APERY.BasisSize(Generators(S)) / 1000) then
    return fail;
  fi;
  return APERY.Field("minimal_generators", Generators(S));
end);

APERY.RouteAffine(["MinimalPresentation", "MinimalPresentationOfAffineSemigroup"],
                  vectors -> APERY.Run(["gap-presentation"], rec(), APERY.Text(vectors)).relations);
APERY.RouteAffineField(["BettiElements"], "betti_elements");
APERY.RouteAffineField(["CatenaryDegree", "CatenaryDegreeOfAffineSemigroup"], "catenary_degree");
APERY.RouteAffineField(["TameDegree", "TameDegreeOfAffineSemigroup"], "tame_degree");
APERY.RouteAffineField(["OmegaPrimality", "OmegaPrimalityOfAffineSemigroup"], "omega_primality");
APERY.RouteAffineField(["DeltaSet", "DeltaSetOfAffineSemigroup"], "delta_set");
APERY.RouteAffineField(["Elasticity", "ElasticityOfAffineSemigroup"], "elasticity");
