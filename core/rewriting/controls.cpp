#include "core/rewriting/controls.h"

#include <algorithm>
#include <unordered_set>

namespace nos {
namespace {

std::vector<std::string> withDrivenSystems(std::vector<std::string> systems, const Controller& controller) {
    std::unordered_set<std::string> known(systems.begin(), systems.end());
    for (const Control& control : controller.drives) {
        for (const Port& input : control) {
            if (known.insert(input.system).second)
                systems.push_back(input.system);
        }
    }
    return systems;
}

template <typename Change>
void keepingPlant(Controller& controller, const Change& change) {
    const std::vector<std::string> driven = drivenSystems(controller);
    std::vector<std::string> plant = controller.plantSystems();
    change();
    std::erase_if(controller.drives, [](const Control& control) { return control.empty(); });
    if (!plant.empty() && drivenSystems(controller) != driven)
        setPlant(controller, std::move(plant));
}

template <typename Controls>
auto findControl(Controls& controls, const Port& input) {
    return std::ranges::find_if(controls,
                                [&](const Control& control) { return std::ranges::count(control, input) > 0; });
}

} // namespace

std::vector<std::string> drivenSystems(const Controller& controller) {
    return withDrivenSystems({}, controller);
}

std::vector<std::string> ownSystems(const Controller& controller) {
    return withDrivenSystems(controller.plant, controller);
}

const Control* controlOf(const Controller& controller, const Port& input) {
    const auto found = findControl(controller.drives, input);
    return found == controller.drives.end() ? nullptr : &*found;
}

std::optional<Port> companionOf(const Controller& controller, const Port& input) {
    const Control* control = controlOf(controller, input);
    if (control == nullptr || control->size() < 2)
        return std::nullopt;
    return control->front() == input ? control->back() : control->front();
}

void setPlant(Controller& controller, std::vector<std::string> systems) {
    controller.plant = systems == drivenSystems(controller) ? std::vector<std::string>() : std::move(systems);
}

void driveInput(Controller& controller, const Port& input, const std::optional<Port>& sameAs) {
    keepingPlant(controller, [&] {
        std::vector<Control>& controls = controller.drives;
        const auto joined = sameAs ? findControl(controls, *sameAs) : controls.end();
        auto left = findControl(controls, input);
        if (left != controls.end() && left == joined)
            return;
        if (left != controls.end())
            std::erase(*left++, input);
        if (joined != controls.end())
            joined->push_back(input);
        else
            controls.insert(left, {input});
    });
}

void moveDrive(Controller& controller, const Port& from, const Port& to) {
    keepingPlant(controller, [&] {
        for (Control& control : controller.drives)
            std::ranges::replace(control, from, to);
    });
}

void releaseInputs(Controller& controller, const std::function<bool(const Port&)>& isReleased) {
    keepingPlant(controller, [&] {
        for (Control& control : controller.drives)
            std::erase_if(control, isReleased);
    });
}

void releaseInput(Controller& controller, const Port& input) {
    releaseInputs(controller, [&](const Port& port) { return port == input; });
}

} // namespace nos
