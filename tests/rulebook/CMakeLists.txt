sheaf_test(rulebook sheaf_rulebook)
