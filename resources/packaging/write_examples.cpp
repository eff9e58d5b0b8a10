// Run by the build: writes every built-in example into a folder, to be installed.

#include "core/examples/examples.h"
#include "core/io/model_file.h"

#include <iostream>

int main(int argc, char** argv) {
    try {
        const std::filesystem::path folder = argc > 1 ? argv[1] : ".";
        std::filesystem::create_directories(folder);
        for (const nos::Example& example : nos::examples())
            nos::saveModel(nos::makeExample(example.name), folder / (std::string(example.name) + ".nos"));
        return 0;
    } catch (const std::exception& error) {
        std::cerr << error.what() << '\n';
        return 1;
    }
}
