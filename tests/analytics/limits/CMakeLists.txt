sheaf_test(limits sheaf_apps_files)
