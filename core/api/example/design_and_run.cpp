#include <nos/nos.h>

#include <iostream>

int main(int argc, char** argv) {
    try {
        const auto network = nos::api::Network::load(argc > 1 ? argv[1] : "ring.nos");
        const nos::api::Design design = network.design();
        for (const nos::api::Controller& controller : design.controllers())
            std::cout << controller.name << ": " << toText(controller.verdict) << " at level " << controller.level
                      << ", accuracy " << controller.accuracy << '\n';

        const nos::api::Run run = design.simulate({.steps = 20, .seed = 7});
        std::cout << run.csv() << run.ending() << '\n';
        return design.verdict() == nos::api::Verdict::Solved ? 0 : 1;
    } catch (const nos::api::Error& error) {
        std::cerr << error.what() << '\n';
        return 2;
    }
}
