// Reads SBML from standard input, and prints its qual part as lines of fields for core/import/sbml_document.cpp.

#include <sbml/SBMLDocument.h>
#include <sbml/SBMLReader.h>
#include <sbml/math/ASTNode.h>
#include <sbml/packages/qual/extension/QualModelPlugin.h>
#include <sbml/packages/qual/validator/QualSBMLError.h>

#include <pthread.h>

#include <algorithm>
#include <iomanip>
#include <iostream>
#include <sstream>

LIBSBML_CPP_NAMESPACE_USE

namespace {

std::string field(std::string text) {
    std::ranges::replace_if(
        text, [](char byte) { return byte == '\t' || byte == '\n' || byte == '\r'; }, ' ');
    return text.substr(0, text.find_last_not_of(' ') + 1);
}

template <typename Number>
std::string field(Number number) requires std::is_arithmetic_v<Number> {
    std::ostringstream text;
    text << std::setprecision(17) << number;
    return text.str();
}

std::string fieldIf(bool isSet, int number) {
    return isSet ? field(number) : std::string();
}

template <typename... Fields>
void record(const char* keyword, const Fields&... fields) {
    std::cout << keyword;
    ((std::cout << '\t' << field(fields)), ...);
    std::cout << '\n';
}

/// libSBML quotes the standard's rule first, and says what it found in the last line.
std::string causeOf(const SBMLError& error) {
    std::string message = error.getMessage();
    message.erase(message.find_last_not_of(" \n") + 1);
    const std::size_t reference = message.find("\nReference:");
    const std::size_t found = message.find("\n ", reference == std::string::npos ? 0 : reference + 1);
    std::string cause = found == std::string::npos ? error.getShortMessage() : message.substr(found + 2);
    return cause.ends_with('.') ? cause : cause + ".";
}

bool isAboutEmptyList(const SBMLError& error) {
    return causeOf(error).ends_with("cannot be empty.");
}

/// Published files break many of SBML's rules harmlessly. After these faults, though, part of the meaning is missing.
bool losesMeaning(const SBMLError& error) {
    const unsigned id = error.getErrorId();
    const std::initializer_list<unsigned> faults{NotSchemaConformant,
                                                 UnrecognizedElement,
                                                 BadMathML,
                                                 BadMathMLNodeType,
                                                 FailedMathMLReadOfDouble,
                                                 FailedMathMLReadOfInteger,
                                                 QualMaxLevelMustBeInt,
                                                 QualInitialLevelMustBeInt,
                                                 QualInputThreshMustBeInteger,
                                                 QualDefaultTermResultMustBeInteger,
                                                 QualFuncTermResultMustBeInteger,
                                                 QualFuncTermOnlyOneMath};
    const bool isInXml = id < XMLErrorCodesUpperBound && id != XMLAttributeTypeMismatch;
    return !isAboutEmptyList(error) &&
           (isInXml || (id >= InvalidMathElement && id <= DisallowedMathTypeAttributeValue) ||
            std::ranges::find(faults, id) != faults.end());
}

std::string operatorName(const ASTNode& node) {
    const char* name = node.isOperator() ? node.getOperatorName() : node.getName();
    return name ? name : "unknown";
}

void printMath(const ASTNode* root) {
    for (std::vector<const ASTNode*> pending{root}; !pending.empty();) {
        const ASTNode& node = *pending.back();
        pending.pop_back();
        if (node.isNumber())
            record("number", node.getValue());
        else if (node.getType() == AST_CONSTANT_TRUE || node.getType() == AST_CONSTANT_FALSE)
            record("number", node.getType() == AST_CONSTANT_TRUE);
        else if (node.getType() == AST_NAME)
            record("name", operatorName(node));
        else
            record("operator", operatorName(node), node.getNumChildren());
        for (unsigned child = node.getNumChildren(); child-- > 0;)
            pending.push_back(node.getChild(child));
    }
}

void printTransition(const Transition& transition) {
    record("transition", transition.getId(), transition.getLine());
    for (unsigned i = 0; i < transition.getNumInputs(); ++i) {
        const Input& input = *transition.getInput(i);
        record("input", input.getId(), input.getQualitativeSpecies(),
               fieldIf(input.isSetThresholdLevel(), input.getThresholdLevel()));
        if (input.getTransitionEffect() == INPUT_TRANSITION_EFFECT_CONSUMPTION)
            record("tokens");
    }
    for (unsigned i = 0; i < transition.getNumOutputs(); ++i) {
        record("output", transition.getOutput(i)->getQualitativeSpecies());
        if (transition.getOutput(i)->getTransitionEffect() == OUTPUT_TRANSITION_EFFECT_PRODUCTION)
            record("tokens");
    }
    if (const DefaultTerm* term = transition.getDefaultTerm())
        record("default", fieldIf(term->isSetResultLevel(), term->getResultLevel()));
    for (unsigned i = 0; i < transition.getNumFunctionTerms(); ++i) {
        const FunctionTerm& term = *transition.getFunctionTerm(i);
        record("term", fieldIf(term.isSetResultLevel(), term.getResultLevel()), term.getLine());
        if (term.isSetMath())
            printMath(term.getMath());
    }
}

void printLeftOut(const Model& model) {
    if (model.getPlugin("layout"))
        record("left-out", "the layout");
    if (model.isSetNotes() || model.isSetAnnotation())
        record("left-out", "notes and annotations");
    if (model.getNumSpecies() + model.getNumReactions() > 0)
        record("left-out", "quantitative species and reactions");
    if (model.getNumRules() + model.getNumEvents() + model.getNumInitialAssignments() > 0)
        record("left-out", "rules, events and assignments outside the qual package");
}

void printDocument(const SBMLDocument& document) {
    std::vector<const SBMLError*> breaches;
    for (unsigned i = 0; i < document.getNumErrors(); ++i) {
        const SBMLError& error = *document.getError(i);
        if (!error.isError() && !error.isFatal())
            continue;
        if (losesMeaning(error))
            return record("error", causeOf(error) + " The SBML is faulty.", error.getLine());
        breaches.push_back(&error);
    }
    if (!breaches.empty())
        record("breaches", breaches.size(),
               "line " + std::to_string(breaches[0]->getLine()) + ", " + causeOf(*breaches[0]));
    const Model* model = document.getModel();
    const auto* qual = model ? dynamic_cast<const QualModelPlugin*>(model->getPlugin("qual")) : nullptr;
    if (!qual || qual->getNumQualitativeSpecies() == 0)
        return record("error", "The file has no qualitative species. Only SBML-qual models can be imported.");
    record("model", model->getName());
    printLeftOut(*model);
    for (unsigned i = 0; i < qual->getNumQualitativeSpecies(); ++i) {
        const QualitativeSpecies& species = *qual->getQualitativeSpecies(i);
        record("species", species.getId(), species.getName(), fieldIf(species.isSetMaxLevel(), species.getMaxLevel()),
               fieldIf(species.isSetInitialLevel(), species.getInitialLevel()), species.getConstant(),
               species.getLine());
    }
    for (unsigned i = 0; i < qual->getNumTransitions(); ++i)
        printTransition(*qual->getTransition(i));
}

void* convert(void*) {
    try {
        std::ostringstream text;
        text << std::cin.rdbuf();
        // Never freed: the process is about to end.
        printDocument(*SBMLReader().readSBMLFromString(text.str()));
    } catch (const std::bad_alloc&) {
        record("error", "Reading the file needs more than the limit of this process's memory.");
    } catch (const std::exception& error) {
        record("error", std::string("libSBML could not read the file: ") + error.what());
    }
    return nullptr;
}

} // namespace

/// The program does one job and leaves the library's memory to the system, which LeakSanitizer would take for a
/// failure.
extern "C" int __lsan_is_turned_off() {
    return 1;
}

int main() {
    std::ios::sync_with_stdio(false);
    // libSBML recurses once for each level of a formula.
    constexpr std::size_t stackBytes = std::size_t{256} << 20U;
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, stackBytes);
    if (pthread_t thread{}; pthread_create(&thread, &attributes, convert, nullptr) == 0)
        pthread_join(thread, nullptr);
    else
        convert(nullptr);
    return std::cout.flush() ? 0 : 1;
}
