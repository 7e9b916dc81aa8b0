sheaf_test(page sheaf_run)
