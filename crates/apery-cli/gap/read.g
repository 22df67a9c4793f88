ReadPackage("apery", "command.g");
ReadPackage("apery", "ask.g");
ReadPackage("apery", "route.g");
ReadPackage("apery", "numerical.g");
ReadPackage("apery", "factorizations.g");
ReadPackage("apery", "affine.g");
