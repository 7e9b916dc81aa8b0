sheaf_test(limits sheaf_run)
