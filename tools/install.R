# Installs coinflow from this checkout, with the packages that it imports.
source("tools/setup.R")
use_writable_library()
install_coinflow(.libPaths()[1])
