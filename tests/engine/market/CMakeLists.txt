sheaf_test(market sheaf_run)
