# Numerical semigroups: what is read off an Apéry set.

# One that is given otherwise than by generators is small enough for GAP to have listed.
APERY.IsGenerated := IsNumericalSemigroup and HasGenerators;

# GAP takes a microsecond for each Apéry element, and may go through all numbers up to a generator. That is unless it
# has the elements already.
APERY.AperyCost := function(S)
  if HasAperyList(S) or HasSmallElements(S) or HasGaps(S) then
    return 0;
  fi;
  return Minimum(Generators(S)) + QuoInt(Maximum(Generators(S)), 3);
end;

# It has formulas for two generators.
APERY.CostPastTwo := function(S)
  if Length(Generators(S)) <= 2 then
    return 0;
  fi;
  return APERY.AperyCost(S);
end;

# It has a quicker way to the Frobenius number of three.
APERY.FrobeniusCost := function(S)
  if Length(Generators(S)) = 3 then
    return APERY.AperyCost(S) / 10;
  fi;
  return APERY.CostPastTwo(S);
end;

APERY.TypeCost := S -> 50 * Minimum(Generators(S)) + 10 * Maximum(Generators(S));

# Generators below twice the least are minimal.
APERY.MinimalCost := function(S)
  if Maximum(Generators(S)) < 2 * Minimum(Generators(S)) then
    return 0;
  fi;
  return APERY.CostPastTwo(S);
end;

APERY.RouteField := function(names, field, Cost)
  APERY.Route(names, [APERY.IsGenerated], function(S)
    if not APERY.Pays(Cost(S)) or 1 in Generators(S) then
      return fail;
    fi;
    return APERY.Field(field, Generators(S));
  end);
end;

APERY.RouteField(["FrobeniusNumber"], "frobenius_number", APERY.FrobeniusCost);
APERY.RouteField(["Genus"], "genus", APERY.AperyCost);
APERY.RouteField(["TypeOfNumericalSemigroup", "Type"], "type", APERY.TypeCost);
APERY.RouteField(["PseudoFrobenius"], "pseudo_frobenius", APERY.TypeCost);
APERY.RouteField(["MinimalGenerators"], "minimal_generators", APERY.MinimalCost);
APERY.RouteField(["WilfNumber"], "wilf_number", S -> APERY.TypeCost(S) / 8);
APERY.RouteField(["SpecialGaps"], "special_gaps", APERY.TypeCost);
APERY.RouteField(["IsSymmetric"], "symmetric", APERY.CostPastTwo);
APERY.RouteField(["IsPseudoSymmetric"], "pseudo_symmetric", APERY.AperyCost);
APERY.RouteField(["IsAlmostSymmetric"], "almost_symmetric", S -> APERY.TypeCost(S) / 3);
APERY.RouteField(["IsIrreducibleNumericalSemigroup"], "irreducible", APERY.CostPastTwo);

APERY.AperyList := function(S, element)
  return APERY.Ask("set", Generators(S), rec(wrt := element, by_residue := true)).apery_set;
end;

APERY.Route(["AperyList"], [APERY.IsGenerated], function(S)
  # To read the list takes half as long as to compute it.
  if not APERY.Pays(APERY.AperyCost(S) / 2) then
    return fail;
  fi;
  return APERY.AperyList(S, Minimum(Generators(S)));
end);

APERY.Route(["AperyList", "AperyListOfNumericalSemigroupWRTElement"], [APERY.IsGenerated, IsPosInt], function(S, n)
  if not APERY.Pays(n / 2 + APERY.AperyCost(S) / 2) or not n in S then
    return fail;
  fi;
  return APERY.AperyList(S, n);
end);

# So many entries of an Apéry list come in the time of one process.
APERY.entriesForARun := 50000;

# Tests come in loops. Once they have cost as much as the Apéry list would, that is fetched. It is kept apart from
# the attribute, which scripts can see.
APERY.Route(["BelongsToNumericalSemigroup"], [IsPosInt, APERY.IsGenerated], function(n, S)
  local generators, multiplicity;
  # GAP sieves the numbers up to n, or up to a bound for the Frobenius number.
  generators := Generators(S);
  multiplicity := Minimum(generators);
  if not APERY.Pays(4 * multiplicity + QuoInt(Minimum(n, multiplicity * Maximum(generators)), 7))
     or (APERY.CostPastTwo(S) = 0 and AperyOptions.send = "large") then
    return fail;
  elif n < 2 * multiplicity then
    return n in generators;
  fi;
  if not IsBound(S!.aperyTests) then
    S!.aperyTests := 0;
  fi;
  S!.aperyTests := S!.aperyTests + 1;
  if S!.aperyTests * APERY.entriesForARun > multiplicity then
    if not IsBound(S!.aperyList) then
      S!.aperyList := APERY.AperyList(S, multiplicity);
    fi;
    return n >= S!.aperyList[n mod multiplicity + 1];
  fi;
  return APERY.Ask("member", Generators(S), rec(element := n)).member;
end);
