sheaf_test(import sheaf_apps_files)
