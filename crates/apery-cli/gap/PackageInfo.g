SetPackageInfo(rec(
  PackageName := "apery",
  Subtitle := "The command apery as a back end for NumericalSgps",
  Version := "@VERSION@",
  Date := "2026-12-21",
  License := "MIT OR Apache-2.0",
  Dependencies := rec(
    GAP := ">= 4.11",
    NeededOtherPackages := [["numericalsgps", ">= 1.3"]],
    SuggestedOtherPackages := []
  ),
  BannerString := "Loading apery @VERSION@: NumericalSgps now uses it for large inputs.\n",
  AbstractHTML := "Exact computation with numerical and affine semigroups, for generators of any size.",
  Status := "other",
  # GAP insists on addresses. The package has none, since the command writes it.
  PackageWWWHome := "https://apery.invalid/",
  README_URL := "https://apery.invalid/",
  PackageInfoURL := "https://apery.invalid/",
  ArchiveURL := "https://apery.invalid/",
  ArchiveFormats := ".tar.gz",
  PackageDoc := [],
  AvailabilityTest := ReturnTrue
));
