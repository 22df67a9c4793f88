# Each call that the package takes gives what NumericalSgps alone does, on seeded inputs. The caller sets `rounds`.
SetInfoLevel(InfoNumSgps, 0);
SetPrintFormattingStatus("*stdout*", false);
Reset(GlobalMersenneTwister, 2015);

compared := 0;

Shown := function(argument)
  if IsNumericalSemigroup(argument) or IsAffineSemigroup(argument) then
    return Generators(argument);
  fi;
  return argument;
end;

# `Arguments` makes them anew, so that nothing is stored in them.
Compare := function(name, Arguments)
  local expected, runs, found;
  AperyOptions.send := "none";
  runs := APERY.runs;
  expected := CallFuncList(ValueGlobal(name), Arguments());
  if APERY.runs > runs then
    Print("sent although told not to: ", name, "\n");
  fi;
  AperyOptions.send := "all";
  found := CallFuncList(ValueGlobal(name), Arguments());
  if String(found) <> String(expected) then
    Print("differs: ", name, " ", List(Arguments(), Shown), " ", found, " ", expected, "\n");
  elif APERY.runs = runs then
    Print("not sent: ", name, "\n");
  fi;
  compared := compared + 1;
end;

CompareNumerical := function()
  local generators, New, n, name;
  repeat
    generators := List([1 .. Random(3, 5)], i -> Random(4, 18));
  until Gcd(generators) = 1 and Length(Set(generators)) > 2;
  New := {} -> NumericalSemigroup(generators);
  n := Sum(generators, a -> Random(0, 2) * a) + generators[1];
  for name in ["FrobeniusNumber", "Conductor", "Genus", "Type", "TypeOfNumericalSemigroup", "PseudoFrobenius",
               "AperyList", "MinimalGenerators", "EmbeddingDimension", "WilfNumber", "SpecialGaps",
               "IsSymmetric", "IsPseudoSymmetric",
               "IsAlmostSymmetric", "IsIrreducible", "MinimalPresentation", "MinimalPresentationOfNumericalSemigroup",
               "BettiElements", "CatenaryDegree", "TameDegreeOfNumericalSemigroup", "OmegaPrimality", "DeltaSet"] do
    Compare(name, {} -> [New()]);
  od;
  for name in ["in", "Factorizations", "FactorizationsElementWRTNumericalSemigroup", "CatenaryDegree", "TameDegree",
               "DenumerantOfElementInNumericalSemigroup", "LengthsOfFactorizationsElementWRTNumericalSemigroup",
               "DeltaSet", "Elasticity", "OmegaPrimality"] do
    Compare(name, {} -> [n, New()]);
  od;
  Compare("Factorizations", {} -> [New(), n]);
  Compare("AperyList", {} -> [New(), n]);
  Compare("FactorizationsIntegerWRTList", {} -> [n + 1, generators]);
end;

CompareAffine := function()
  local vectors, New, sum, rows, name;
  repeat
    vectors := List([1 .. 4], i -> [Random(0, 3), Random(0, 3)]);
  until not [0, 0] in vectors and RankMat(vectors) = 2 and IsDuplicateFree(vectors);
  New := {} -> AffineSemigroup("generators", vectors);
  sum := Sum(vectors) + [Random(0, 2), Random(0, 2)];
  for name in ["MinimalGenerators", "MinimalPresentation", "BettiElements", "CatenaryDegree", "TameDegree",
               "OmegaPrimality", "DeltaSet", "Elasticity"] do
    Compare(name, {} -> [New()]);
  od;
  Compare("in", {} -> [sum, New()]);
  Compare("FactorizationsVectorWRTList", {} -> [sum, vectors]);
  Compare("GraverBasis", {} -> [TransposedMat(vectors)]);
  # NumericalSgps 1.4.0 sometimes gives pairs that are no relations.
  AperyOptions.send := "none";
  if ForAll(GeneratorsOfKernelCongruence(vectors), pair -> pair[1] * vectors = pair[2] * vectors) then
    Compare("GeneratorsOfKernelCongruence", {} -> [vectors]);
  fi;
  rows := TransposedMat(vectors) - 1;
  Compare("HilbertBasisOfSystemOfHomogeneousEquations", {} -> [rows, []]);
  Compare("HilbertBasisOfSystemOfHomogeneousEquations", {} -> [TransposedMat(vectors), [3, 2]]);
  Compare("HilbertBasisOfSystemOfHomogeneousInequalities", {} -> [rows]);
end;

for round in [1 .. rounds] do
  CompareNumerical();
  CompareAffine();
od;
Print("compared ", compared, "\n");
