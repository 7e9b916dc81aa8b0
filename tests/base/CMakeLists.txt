sheaf_test(core sheaf_core)
