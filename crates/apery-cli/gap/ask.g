# Running the command, and reading its answer.

# A value as the command reads it. String would abridge a range, and write an empty string as a list.
APERY.Text := function(value)
  if IsStringRep(value) or (IsString(value) and not IsEmpty(value)) then
    return value;
  elif IsList(value) then
    return Concatenation("[", JoinStringsWithSeparator(List(value, APERY.Text), ","), "]");
  elif IsRat(value) or IsFloat(value) then
    return String(value);
  fi;
  ErrorNoReturn("apery: expected a number, a string or a list of these, got ", value);
end;

# Each component of a record is an option. A list of strings is one of names.
APERY.Flags := function(options)
  local words, name, flag, value;
  words := [];
  for name in Set(RecNames(options)) do
    flag := Concatenation("--", ReplacedString(name, "_", "-"));
    value := options.(name);
    if IsList(value) and not IsEmpty(value) and ForAll(value, IsStringRep) then
      value := JoinStringsWithSeparator(value, ",");
    fi;
    if value = true then
      Add(words, flag);
    elif value <> false then
      Add(words, Concatenation(flag, "=", APERY.Text(value)));
    fi;
  od;
  return words;
end;

# The answer of the command with these words and options, for this input, as a record.
APERY.Run := function(words, options, input)
  local flags, name, messages, output, stream, status, message, start;
  flags := ShallowCopy(AperyOptions.flags);
  for name in RecNames(options) do
    flags.(name) := options.(name);
  od;
  flags.format := "gap";
  messages := TmpName();
  # The shell only sends the messages to that file, and then becomes the command. So Ctrl-C reaches that itself.
  words := Concatenation(["-c", "exec \"$@\" 2>\"$0\"", messages], AperyOptions.command,
                         words{[1]}, APERY.Flags(flags), words{[2 .. Length(words)]});
  output := "";
  stream := OutputTextString(output, true);
  APERY.runs := APERY.runs + 1;
  status := Process(DirectoryCurrent(), "/bin/sh", InputTextString(input), stream, words);
  CloseStream(stream);
  message := StringFile(messages);
  RemoveFile(messages);
  if message = fail then
    message := "";
  fi;
  message := Chomp(message);
  if status = 126 or status = 127 then
    ErrorNoReturn("apery: cannot start ", AperyOptions.command[1], "; run `apery install gap` again");
  elif status <> 0 and IsEmpty(message) then
    ErrorNoReturn("apery: interrupted");
  elif status <> 0 then
    ErrorNoReturn("apery: ", ReplacedString(message, "error: ", ""));
  elif not IsEmpty(message) then
    Info(InfoWarning, 1, "apery: ", message);
  fi;
  start := "answer := ";
  if not StartsWith(output, start) then
    ErrorNoReturn("apery: this question has no answer that is a record");
  fi;
  return EvalString(output{[Length(start) + 1 .. PositionSublist(output, ";;\n") - 1]});
end;

# The same for the semigroup with these generators. Their layout is certain, so there is nothing to warn of.
APERY.Ask := function(command, generators, options)
  return APERY.Run([command, "--file=-", "--quiet"], options, APERY.Text(generators));
end;

APERY.Field := function(name, generators)
  return APERY.Ask("info", generators, rec(fields := name)).(name);
end;

# Apery(question[, subject][, options])
InstallGlobalFunction(Apery, function(question, rest...)
  local options, words, subject;
  options := rec();
  if not IsEmpty(rest) and IsRecord(Last(rest)) then
    options := ShallowCopy(Remove(rest));
  fi;
  if not IsString(question) or Length(rest) > 1 then
    ErrorNoReturn("usage: Apery(question[, subject][, options]), as in Apery(\"betti\", S, rec(characteristic := 2))");
  fi;
  words := [question];
  if not question in APERY.commands then
    words := ["info", Concatenation("--fields=", question)];
  fi;
  if IsEmpty(rest) then
    return APERY.Run(words, options, "");
  fi;
  subject := rest[1];
  if IsNumericalSemigroup(subject) or IsAffineSemigroup(subject) then
    return APERY.Run(Concatenation(words, ["--file=-"]), options, APERY.Text(MinimalGenerators(subject)));
  elif IsStringRep(subject) then
    return APERY.Run(Concatenation(words, ["--", subject]), options, "");
  fi;
  return APERY.Run(Concatenation(words, ["--file=-"]), options, APERY.Text(subject));
end);
