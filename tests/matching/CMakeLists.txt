sheaf_test(matching sheaf_matching)
