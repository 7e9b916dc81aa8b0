sheaf_test(pricing sheaf_pricing)
