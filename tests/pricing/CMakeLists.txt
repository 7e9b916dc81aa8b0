sheaf_test(pricing sheaf_pricing sheaf_base)
