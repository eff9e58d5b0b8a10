#pragma once

#include "widgets/edits/references.h"
#include "widgets/fields/picker.h"

namespace nos::ui {

struct PortOffer {
    PortSide side = PortSide::Output;
    std::function<void(const Port&)> pick;
    /// These systems come first.
    std::vector<std::string> likely;
    /// Why a port cannot be picked, in a few words; empty if it can.
    std::function<QString(const Port&)> obstacle;
};

/// The values of a variable or an input, or the formula of an output, in brief. Empty if there is no such port.
QString portDetail(const Document& document, const Port& port, PortSide side);

void offerPorts(Choices& choices, const Document& document, const PortOffer& offer);

/// An obstacle for inputs: that it is fixed, or that a connection or a controller feeds it, unless it is `allowed`.
std::function<QString(const Port&)> takenInputs(const Document& document, const Port& allowed = {});
/// Why a controller cannot drive a system, in a few words; empty if it can.
std::function<QString(const std::string&)> foreignSystems(const Model& model, std::size_t controller);

} // namespace nos::ui
