sheaf_test(risk sheaf_run)
