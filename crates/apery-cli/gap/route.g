# Sending the calls of NumericalSgps to the command.

# It is above every method of NumericalSgps and its back ends, and below those that return a stored value.
APERY.rank := 1000;

# Costs are rough microseconds, measured with GAP 4.12 and NumericalSgps 1.4. GAP takes 20,000 to run the
# command. The rest is a margin for estimates that are too high.
APERY.costOfARun := 30000;

# Whether to send a call that would cost so much in GAP.
APERY.Pays := function(cost)
  if AperyOptions.send = "large" then
    return cost > APERY.costOfARun;
  elif not AperyOptions.send in ["all", "none"] then
    ErrorNoReturn("apery: AperyOptions.send must be \"large\", \"all\" or \"none\"");
  fi;
  return AperyOptions.send = "all";
end;

# Each function of these names tries `compute` first, for arguments in these filters. Where that gives fail,
# NumericalSgps goes on as it would have, and so also reports arguments that are wrong.
#
# An operation takes a method. A plain function does not, so its name is bound to a new one.
APERY.Route := function(names, filters, compute)
  local name, original, Wrapped, Method;
  Wrapped := own -> function(arguments...)
    local result;
    if Length(arguments) = Length(filters) and ForAll([1 .. Length(filters)], i -> filters[i](arguments[i])) then
      result := CallFuncList(compute, arguments);
      if result <> fail then
        return result;
      fi;
    fi;
    return CallFuncList(own, arguments);
  end;
  Method := function(arguments...)
    local result;
    result := CallFuncList(compute, arguments);
    if result = fail then
      TryNextMethod();
    fi;
    return result;
  end;
  for name in Filtered(names, IsBoundGlobal) do
    original := ValueGlobal(name);
    if IsOperation(original) then
      InstallOtherMethod(original, "by apery", filters, APERY.rank, Method);
    else
      MakeReadWriteGlobal(name);
      UnbindGlobal(name);
      BindGlobal(name, Wrapped(original));
    fi;
  od;
end;

# The same for a question about an element and a semigroup, which the operations take in either order.
APERY.RouteEitherWay := function(operations, functions, filters, compute)
  APERY.Route(Concatenation(operations, functions), filters, compute);
  APERY.Route(operations, Reversed(filters), {S, element} -> compute(element, S));
end;
