sheaf_layer(pricing)
