sheaf_test(base sheaf_base)
