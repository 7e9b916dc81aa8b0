sheaf_layer(run USES exchange formats journal reports page)
