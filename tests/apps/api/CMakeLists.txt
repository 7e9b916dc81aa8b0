sheaf_test(api sheaf_library)
