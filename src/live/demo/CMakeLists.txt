sheaf_layer(demo USES venue pricing)
