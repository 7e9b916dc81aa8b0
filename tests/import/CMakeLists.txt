sheaf_test(formats sheaf_formats)
