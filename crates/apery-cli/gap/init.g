# send:    which of NumericalSgps's calls go to apery: "large", "all" or "none".
# flags:   options for each run of the command, as in rec(timeout := 60, max_memory := "8G").
# command: the words that start it.
BindGlobal("AperyOptions", rec(send := "large", flags := rec(), command := []));

# The parts of this package. They are no stable interface.
BindGlobal("APERY", rec(runs := 0));

DeclareGlobalFunction("Apery");
