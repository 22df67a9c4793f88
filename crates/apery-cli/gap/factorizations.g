# Numerical semigroups: presentations, factorizations and their invariants.

# About how many sums of all generators but the least are at most n. GAP tries each.
APERY.Sums := function(n, generators)
  local others;
  others := Filtered(SortedList(generators){[2 .. Length(generators)]}, a -> a <= n);
  return Product([1 .. Length(others)], i -> 1 + QuoInt(n, i * others[i]));
end;

APERY.ListCost := {n, generators} -> 2 * APERY.Sums(n, generators);

# Each two factorizations are compared, and about one sum in so many as the least generator gives one.
APERY.DistanceCost := function(n, generators)
  local sums;
  sums := APERY.Sums(n, generators);
  return 5 * sums + 8 * QuoInt(sums, Minimum(generators)) ^ 2;
end;

# The invariants of a whole semigroup cost a multiple of this.
APERY.Size := generators -> Minimum(generators) * Maximum(generators) * Length(generators) ^ 2;

APERY.RelationCost := function(S)
  if Length(Generators(S)) = 2 then
    return 25 * Maximum(Generators(S));
  fi;
  return APERY.Size(Generators(S)) / 12;
end;

APERY.TameCost := S -> APERY.Size(Generators(S)) / 3;
APERY.OmegaCost := S -> APERY.Size(Generators(S)) * 6;

APERY.Route(["MinimalPresentation", "MinimalPresentationOfNumericalSemigroup"], [APERY.IsGenerated], function(S)
  if not APERY.Pays(APERY.RelationCost(S)) then
    return fail;
  fi;
  return Set(APERY.Run(["gap-presentation"], rec(), APERY.Text(MinimalGenerators(S))).relations, Set);
end);

APERY.RouteField(["BettiElements", "BettiElementsOfNumericalSemigroup"], "betti_elements", APERY.RelationCost);
APERY.RouteField(["CatenaryDegree", "CatenaryDegreeOfNumericalSemigroup"], "catenary_degree", APERY.RelationCost);
APERY.RouteField(["TameDegree", "TameDegreeOfNumericalSemigroup"], "tame_degree", APERY.TameCost);
APERY.RouteField(["OmegaPrimality", "OmegaPrimalityOfNumericalSemigroup"], "omega_primality", APERY.OmegaCost);

# NumericalSgps takes a union, which GAP prints as a range where it is one.
APERY.Route(["DeltaSet", "DeltaSetOfNumericalSemigroup"], [APERY.IsGenerated], function(S)
  if not APERY.Pays(APERY.OmegaCost(S)) or 1 in Generators(S) then
    return fail;
  fi;
  return Union(List(APERY.Field("delta_set", Generators(S)), difference -> [difference]));
end);

# NumericalSgps sorts them by their last entries first, unless a generator is repeated.
APERY.Factorizations := function(n, generators)
  local Sorted;
  Sorted := list -> APERY.Ask("factorizations", list, rec(element := n)).factorizations;
  if IsDuplicateFree(generators) then
    return List(Sorted(Reversed(generators)), Reversed);
  fi;
  return Sorted(generators);
end;

APERY.Route(["FactorizationsIntegerWRTList"], [IsPosInt, IsList], function(n, generators)
  if IsEmpty(generators) or not IsDenseList(generators) or not ForAll(generators, IsPosInt)
     or not APERY.Pays(APERY.ListCost(n, generators)) then
    return fail;
  fi;
  return APERY.Factorizations(n, generators);
end);

# `compute` gets an element and the minimal generators.
APERY.RouteElement := function(operations, functions, Cost, compute)
  APERY.RouteEitherWay(operations, functions, [IsPosInt, APERY.IsGenerated], function(n, S)
    if not APERY.Pays(Cost(n, Generators(S))) or not n in S then
      return fail;
    fi;
    return compute(n, MinimalGenerators(S));
  end);
end;

APERY.RouteElementField := function(operations, functions, field, Cost)
  APERY.RouteElement(operations, functions, Cost, function(n, generators)
    return APERY.Ask("element", generators, rec(element := n, fields := field)).(field);
  end);
end;

APERY.RouteElement(["Factorizations"], ["FactorizationsElementWRTNumericalSemigroup"],
                   APERY.ListCost, APERY.Factorizations);
APERY.RouteElementField([], ["DenumerantOfElementInNumericalSemigroup"],
                        "factorization_count", {n, generators} -> n * Length(generators) / 30);
APERY.RouteElementField([], ["LengthsOfFactorizationsElementWRTNumericalSemigroup"],
                        "length_set", APERY.ListCost);
APERY.RouteElementField(["DeltaSet"], ["DeltaSetOfFactorizationsElementWRTNumericalSemigroup"],
                        "delta_set", APERY.ListCost);
APERY.RouteElementField(["Elasticity"], ["ElasticityOfFactorizationsElementWRTNumericalSemigroup"],
                        "elasticity", APERY.ListCost);
APERY.RouteElementField(["CatenaryDegree"], ["CatenaryDegreeOfElementInNumericalSemigroup"],
                        "catenary_degree", APERY.DistanceCost);
APERY.RouteElementField(["TameDegree"], ["TameDegreeOfElementInNumericalSemigroup"],
                        "tame_degree", APERY.DistanceCost);
APERY.RouteElementField(["OmegaPrimality"], ["OmegaPrimalityOfElementInNumericalSemigroup"],
                        "omega_primality", {n, generators} -> 3 * APERY.Size(generators) + 10 * n * Length(generators));
