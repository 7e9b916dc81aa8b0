sheaf_test(properties sheaf_run)
